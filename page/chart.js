// Draws the curves that the library gives, over frequency or on a Smith chart.

/** @typedef {{ name: string, x: (number | null)[], y: (number | null)[] }} Curve */
export const COLOURS = ["#1f77b4", "#d95f02", "#1b8a3a", "#c2272d", "#7b52ab", "#8c564b", "#c2389b", "#5f5f5f"];
const MARGIN = { left: 58, right: 28, top: 22, bottom: 28 };
const DEEPEST_DECIBELS = 160;

/** @type {(tag: string, attributes: Record<string, string | number>, text?: string) => SVGElement} */
function shape(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}

/** @typedef {(value: number) => number} Scale */
/** @type {(curves: Curve[], toX: Scale, toY: Scale) => SVGElement[]} */
function paths(curves, toX, toY) {
  return curves.map(({ x, y }, index) => {
    let isGap = true;
    const steps = x.map((across, point) => {
      const up = y[point];
      const startsAnew = isGap;
      isGap = across === null || up === null;
      if (across === null || up === null) return "";
      const place = `${toX(across).toFixed(1)} ${toY(up).toFixed(1)}`;
      // A point alone would not show.
      return startsAnew ? `M${place}m-1.5 0h3h-1.5` : `L${place}`;
    });
    return shape("path", { d: steps.join(""), class: "curve", stroke: COLOURS[index % COLOURS.length] });
  });
}

/** @type {(low: number, high: number, most: number) => number[]} */
function ticks(low, high, most) {
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = decade * ([1, 2, 5].find((factor) => (high - low) / (factor * decade) <= most) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** @type {(low: number, high: number, most: number) => number[]} */
function decades(low, high, most) {
  const [first, step] = [Math.ceil(low), Math.ceil((high - low) / most)];
  return Array.from({ length: Math.floor((high - first) / step) + 1 }, (_, index) => first + index * step);
}

/** @type {(values: (number | null)[], margin: number) => number[]} */
function ends(values, margin) {
  const known = values.filter((value) => value !== null);
  const [low, high] = [Math.min, Math.max].map((pick) => known.reduce((a, b) => pick(a, b), known[0] ?? 0));
  const room = high - low > 1e-9 * Math.abs(high) ? (high - low) * margin : Math.abs(high) / 10 || 1;
  return [low - room, high + room];
}

/** @param {number} value */
const short = (value) => String(Number(value.toPrecision(7)));

/** @param {number} value */
function hertz(value) {
  const power = Math.min(4, Math.max(0, Math.floor(Math.log10(Math.abs(value) || 1) / 3)));
  return `${short(value / 1000 ** power)} ${["", "k", "M", "G", "T"][power]}Hz`;
}

/** @type {(curves: Curve[], title: string, isLog: boolean, width: number) => SVGElement} */
export function overFrequency(curves, title, isLog, width) {
  const height = Math.min(380, Math.max(240, width / 2));
  const along = isLog ? Math.log10 : Number;
  const shown = curves.map((curve) => ({ ...curve, x: curve.x.map((f) => (f === null || (isLog && f <= 0) ? null : along(f))) }));
  const [left, right] = ends(shown.flatMap((curve) => curve.x), 0);
  const [lowest, top] = ends(shown.flatMap((curve) => curve.y), 0.05);
  const bottom = title.includes("dB") ? Math.max(lowest, top - DEEPEST_DECIBELS) : lowest;
  const [x0, x1, y0, y1] = [MARGIN.left, width - MARGIN.right, height - MARGIN.bottom, MARGIN.top];
  /** @type {Scale} */
  const toX = (value) => x0 + ((value - left) / (right - left)) * (x1 - x0);
  /** @type {Scale} */
  const toY = (value) => y0 + ((Math.max(value, bottom) - bottom) / (top - bottom)) * (y1 - y0);
  const svg = shape("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${title} over frequency` });
  for (const tick of (isLog ? decades : ticks)(left, right, Math.floor(width / 95))) {
    svg.append(shape("path", { d: `M${toX(tick)} ${y0}V${y1}`, class: "grid" }));
    svg.append(shape("text", { x: toX(tick), y: y0 + 18, "text-anchor": "middle" }, hertz(isLog ? 10 ** tick : tick)));
  }
  for (const tick of ticks(bottom, top, 7)) {
    svg.append(shape("path", { d: `M${x0} ${toY(tick)}H${x1}`, class: "grid" }));
    svg.append(shape("text", { x: x0 - 6, y: toY(tick) + 4, "text-anchor": "end" }, short(tick)));
  }
  svg.append(shape("path", { d: `M${x0} ${y1}V${y0}H${x1}V${y1}Z`, class: "grid" }));
  svg.append(shape("text", { x: x0, y: 13 }, title), ...paths(shown, toX, toY));
  return svg;
}

/** @type {(curves: Curve[], width: number) => SVGElement} */
export function smith(curves, width) {
  const height = Math.min(440, width);
  const sizes = curves.flatMap(({ x, y }) => x.map((re, point) => Math.hypot(re ?? 0, y[point] ?? 0)));
  const radius = (height / 2 - 22) / sizes.reduce((a, b) => Math.max(a, b), 1);
  /** @type {Scale} */
  const toX = (re) => width / 2 + radius * re;
  /** @type {Scale} */
  const toY = (im) => height / 2 - radius * im;
  const svg = shape("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "Smith chart" });
  svg.append(shape("path", { d: `M${toX(-1)} ${toY(0)}H${toX(1)}`, class: "grid" }));
  for (const value of [0, 0.2, 0.5, 1, 2, 5]) {
    svg.append(shape("circle", { cx: toX(value / (1 + value)), cy: toY(0), r: radius / (1 + value), class: "grid" }));
    if (!value) continue;
    svg.append(shape("text", { x: toX((value - 1) / (value + 1)) + 2, y: toY(0) - 3 }, String(value)));
    for (const x of [value, -value]) {
      const [re, im, arc] = [(x * x - 1) / (x * x + 1), (2 * x) / (x * x + 1), radius / value];
      svg.append(shape("path", { d: `M${toX(1)} ${toY(0)}A${arc} ${arc} 0 0 ${Number(x > 0)} ${toX(re)} ${toY(im)}`, class: "grid" }));
      svg.append(shape("text", { x: toX(re) + 12 * re, y: toY(im) - 12 * im + 4, "text-anchor": "middle" }, `${x}j`));
    }
  }
  svg.append(...paths(curves, toX, toY));
  return svg;
}
