// What the page shows of one file. Every word and number comes from the library.
/** @import { Checker } from "./checker.js" */
/** @import { Child } from "./elements.js" */
import { COLOURS, overFrequency, smith } from "./chart.js";
import { choice, download, element, fill, marked, notes, section } from "./elements.js";

export const LARGEST_MB = 50;
let count = 0;

/** @typedef {(job: string, ...values: unknown[]) => Promise<any>} Ask */

/** @type {(checker: Checker, file: File) => HTMLElement} */
export function card(checker, file) {
  const body = element("div");
  const article = element("article", {}, element("h2", { tabIndex: -1 }, file.name), body);
  const id = ++count;

  /** @param {string} columns */
  const show = (columns) =>
    fill(body, async () => {
      article.className = "error";
      if (file.size > LARGEST_MB * 1e6) {
        const command = `touchstone-lark check "${file.name}"`;
        throw new Error(`This file is above the page's limit of ${LARGEST_MB} MB. Check it with the command:\n${command}`);
      }
      article.className = "";
      /** @type {Ask} */
      const ask = (job, ...values) => checker.call(job, { id, file, columns }, ...values);
      const found = await ask("check");
      article.className = found.tone;
      return [
        element("p", { className: "verdict", role: "status" }, found.verdict),
        ...notes(found.notes),
        found.findings.length > 0 && section("Findings", true, async () => found.findings.map(finding)),
        found.is_table && columnsForm(columns, show),
        found.may_fix && section("Fix", true, () => fix(ask)),
        found.is_read && section("Summary and plot", true, () => summary(ask, body)),
        found.is_network && section("Convert", false, async () => conversion(ask, found.is_table)),
        !found.is_table && section("Syntax tree", false, () => tree(ask)),
      ];
    });

  show("");
  return article;
}

/**
 * For the library's own texts, which put code between backticks.
 * @param {string} text
 */
const withCode = (text) => text.split("`").map((part, index) => (index % 2 ? element("code", {}, part) : part));

/** @param {any} found */
function finding({ severity, line, message, excerpt, start, stop, hint, code, explanation }) {
  return element(
    "div",
    { className: `finding ${severity}` },
    element("p", {}, element("b", {}, `Line ${line}, ${severity}: `), message),
    Boolean(excerpt) && element("pre", { tabIndex: 0 }, ...marked(excerpt, start, stop)),
    Boolean(hint) && element("p", {}, `Hint: ${hint}`),
    element("p", { className: "rule" }, ...withCode(`\`${code}\`: ${explanation}`)),
  );
}

/** @type {(action: () => void, ...controls: Child[]) => HTMLFormElement} */
function form(action, ...controls) {
  const made = element("form", { className: "controls" }, ...controls);
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
  return made;
}

/** @type {(columns: string, show: (columns: string) => void) => HTMLElement} */
function columnsForm(columns, show) {
  const input = element("input", { value: columns, placeholder: "1=freq GHz; 3=S11 deg", size: 30 });
  const label = element("label", {}, "Say what columns hold, as with --column ", input);
  return form(() => show(input.value), label, element("button", {}, "Read again"));
}

/** @param {Ask} ask */
async function fix(ask) {
  const { message, patch, name, bytes } = await ask("fix");
  const tags = /** @type {const} */ ({ "+": "ins", "-": "del" });
  const lines = patch.map((/** @type {string} */ line) => element(tags[/** @type {"+"} */ (line[0])] ?? "span", {}, `${line}\n`));
  return [
    element("p", {}, message),
    lines.length > 0 && element("pre", { tabIndex: 0 }, ...lines),
    name && element("p", {}, download(name, bytes)),
  ];
}

/** @type {(ask: Ask, room: HTMLElement) => Promise<Child[]>} */
async function summary(ask, room) {
  const { facts, elements, chosen } = await ask("summary");
  const rows = facts.flatMap((/** @type {string[]} */ [title, text]) => [
    element("dt", {}, title),
    element("dd", { className: title === "Doubt" ? "doubt" : "" }, text),
  ]);
  return [element("dl", {}, ...rows), ...(elements.length ? plot(ask, elements, chosen, room) : [])];
}

/** @type {(ask: Ask, elements: string[], chosen: string[], room: HTMLElement) => Child[]} */
function plot(ask, elements, chosen, room) {
  const [kindLabel, kind] = choice("Plot", { db: "Magnitude", angle: "Phase", smith: "Smith chart" });
  const boxes = elements.map((value) => element("input", { type: "checkbox", value, checked: chosen.includes(value) }));
  const more = element("input", { size: 10, placeholder: elements.at(-1) });
  const picture = element("div");
  const draw = () =>
    fill(picture, async () => {
      const names = [...boxes.filter((box) => box.checked).map((box) => box.value), ...more.value.split(" ").filter(Boolean)];
      if (!names.length) return [element("p", {}, "Choose an element.")];
      const { curves, title, is_log, notes: said } = await ask("plot", kind.value, names);
      const legend = curves.map((/** @type {{ name: string }} */ { name }, /** @type {number} */ index) => {
        const entry = element("span", {}, `\u2014 ${name}`);
        entry.style.color = COLOURS[index % COLOURS.length];
        return entry;
      });
      const width = Math.max(room.clientWidth, 260);
      const chart = kind.value === "smith" ? smith(curves, width) : overFrequency(curves, title, is_log, width);
      return [chart, element("p", { className: "controls legend" }, ...legend), ...notes(said)];
    });
  const labels = boxes.map((box) => element("label", {}, box, ` ${box.value}`));
  const controls = form(draw, kindLabel, ...labels, element("label", {}, "Others ", more));
  controls.addEventListener("change", draw);
  draw();
  return [controls, picture];
}

/** @type {(ask: Ask, isTable: boolean) => Child[]} */
function conversion(ask, isTable) {
  const kinds = { portable: "Touchstone that most tools read", "1.0": "Version 1.0", "2.0": "Version 2.0", "2.1": "Version 2.1", csv: "CSV" };
  const [kindLabel, kind] = choice("To", kinds);
  const [formatLabel, format] = choice("Format", { RI: "Real and imaginary", MA: "Magnitude and angle", DB: "dB and angle" });
  const ohms = element("input", { value: "50", size: 5 });
  const result = element("div");
  const convert = () =>
    fill(result, async () => {
      const { name, bytes, notes: said } = await ask("convert", kind.value, format.value, isTable ? ohms.value : "");
      return [...notes(said), element("p", {}, download(name, bytes))];
    });
  const reference = isTable && element("label", {}, "The table refers to ", ohms, " ohms");
  const controls = form(convert, kindLabel, formatLabel, reference, element("button", {}, "Convert"));
  controls.addEventListener("input", () => result.replaceChildren());
  return [controls, result];
}

/** @param {Ask} ask */
async function tree(ask) {
  const { nodes, lines, notes: said } = await ask("tree");
  const options = nodes.map((/** @type {any} */ node) => element("option", {}, "\u00a0\u00a0".repeat(node.depth) + node.label));
  const list = element("select", { className: "nodes", size: 10, ariaLabel: "Nodes" }, ...options);
  const text = element("pre", { tabIndex: 0 });
  const point = () => {
    const [line, column, endLine, endColumn] = nodes[list.selectedIndex]?.span ?? [];
    const parts = lines.flatMap((/** @type {string} */ row, /** @type {number} */ index) => {
      const number = index + 1;
      const isInside = number >= line && number <= endLine;
      const inside = () => marked(row, number === line ? column - 1 : 0, number === endLine ? endColumn - 1 : Infinity);
      return [...(isInside ? inside() : [row]), "\n"];
    });
    text.replaceChildren(...parts);
    text.scrollTop = (text.querySelector("mark")?.offsetTop ?? 0) - 40;
  };
  list.addEventListener("change", point);
  list.selectedIndex = 0;
  point();
  return [...notes(said), element("div", { className: "tree" }, list, text)];
}
