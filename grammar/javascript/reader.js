// Lowers a Touchstone file to the decode JSON. README.md lists the rules that go unchecked.
import apg from "apg-js";
import Grammar from "./parser.cjs";

const { apgLib } = apg;
const grammar = new Grammar();
const HERTZ = { HZ: 1, KHZ: 1e3, MHZ: 1e6, GHZ: 1e9 };
const NOISE_SIZE = 5;

export class Rejection extends Error {}

function insist(condition, code) {
  if (!condition) throw new Rejection(code);
}

const withoutComments = (text) => text.replace(/![^\r\n]*/g, "");
const finite = (value) => (insist(Number.isFinite(value), "value-not-finite"), value);
const numbers = (text) => text.trim().split(/\s+/).map(Number).map(finite);
const range = (count) => Array.from({ length: count }, (_, index) => index);
// A keyword's production takes in the option lines that may follow it.
const argument = (text) => withoutComments(text).split("]")[1].split("#")[0].trim();

/** Parses, and gathers what the productions say. Each handler is named after one. */
function parse(bytes) {
  const file = { optionLines: [], data: [], noise: [], order: null, groups: null };
  let lines = file.data;
  const option = (name, value) => (file.optionLines.at(-1)[name] = value);
  const handlers = {
    "option-line": () => file.optionLines.push({}),
    unit: (text) => option("unit", text),
    parameter: (text) => option("parameter", text),
    format: (text) => option("format", text),
    resistance: (text) => option("ohms", numbers(text.slice(1))),
    version: () => (file.hasKeywords = true),
    "number-of-ports": (text) => (file.ports = Number(argument(text))),
    "number-of-frequencies": (text) => (file.points = Number(argument(text))),
    "number-of-sparse-labels": (text) => (file.labels = Number(argument(text))),
    "two-port-data-order": (text) => (file.pairOrder = argument(text)),
    reference: (text) => (file.reference = numbers(argument(text))),
    "matrix-part": (text) => (file.part = text),
    "mixed-mode-order": () => (file.order = []),
    descriptor: (text) => file.order.push(text.replace(/\d+/g, Number)),
    "sparse-matrix-mapping": () => (file.groups = []),
    "sparse-label": () => file.groups.push([]),
    "index-pair": (text) => file.groups.at(-1).push(text.match(/\d+/g).map((index) => index - 1)),
    "noise-data": () => (lines = file.noise),
    "data-line": (text) => lines.push(numbers(text)),
  };
  const parser = new apgLib.parser();
  parser.ast = new apgLib.ast();
  for (const [name, handle] of Object.entries(handlers)) {
    parser.ast.callbacks[name] = (state, _, start, length) => {
      const text = () => bytes.toString("latin1", start, start + length).toUpperCase();
      if (state === apgLib.ids.SEM_PRE) handle(text());
      return apgLib.ids.SEM_OK;
    };
  }
  const result = parser.parse(grammar, "file", Array.from(bytes));
  const line = bytes.toString("latin1", 0, result.maxMatched).split(/\r\n?|\n/).length;
  insist(result.success, `syntax error on line ${line}`);
  parser.ast.translate();
  return file;
}

/** Version 1: from the name, else from the first point, which ends before the next odd line. */
function countPorts(lines, name) {
  const named = /\.[syzhg](\d+)p$/i.exec(name);
  const next = lines.findIndex((line, index) => index && line.length % 2);
  const size = lines.slice(0, next < 0 ? undefined : next).flat().length;
  const ports = Math.sqrt((size - 1) / 2);
  insist(Number.isInteger(ports) && ports > 0, "port-count-unknown");
  insist(!named || Number(named[1]) === ports, "port-count-mismatch");
  return ports;
}

/** For each pair of a point, the [row, column] elements that it fills. */
function layout(file, ports) {
  const inPart = ([i, j]) => ({ LOWER: i >= j, UPPER: i <= j })[file.part] ?? true;
  if (file.groups || file.labels !== undefined) {
    insist(file.groups?.length === file.labels, "sparse-label-count");
    const pairs = file.groups.flat();
    insist(pairs.flat().every((index) => index >= 0 && index < ports), "sparse-index-range");
    insist(new Set(pairs.map(String)).size === pairs.length, "sparse-index-repeated");
    insist(pairs.every(inPart), "sparse-wrong-triangle");
    return file.groups;
  }
  insist(ports * ports <= file.data.flat().length, "point-size");
  const elements = range(ports).flatMap((i) => range(ports).map((j) => [i, j])).filter(inPart);
  if (elements.length === 4 && file.pairOrder !== "12_21") elements.forEach((e) => e.reverse());
  return elements.map((element) => [element]);
}

function cutPoints(lines, size) {
  const points = [];
  for (const line of lines) {
    if (!points.length || points.at(-1).length >= size) points.push([]);
    for (const number of line) points.at(-1).push(number);
  }
  insist(points.length && points.every((point) => point.length === size), "point-size");
  return points;
}

function complex(format, a, b) {
  if (format === "RI") return [a, b];
  const magnitude = format === "DB" ? 10 ** (a / 20) : a;
  return [magnitude * Math.cos((b * Math.PI) / 180), magnitude * Math.sin((b * Math.PI) / 180)];
}

/** Version 1 stores each port's voltage divided by sqrt(R), and its current times sqrt(R). */
function denormalization(parameter, reference) {
  const power = (port) => ({ S: 0, Z: 1, Y: -1, H: 1 - 2 * port, G: 2 * port - 1 })[parameter];
  return reference.map((ohms, port) => Math.sqrt(ohms) ** power(port));
}

/** Takes a Buffer and the file's name. Throws a Rejection if the file is wrong. */
export function read(bytes, name = "") {
  const file = parse(bytes);
  const { unit = "GHZ", parameter = "S", format = "MA", ohms = [50] } = file.optionLines[0];
  const ports = file.hasKeywords ? file.ports : countPorts(file.data, name);
  insist(ports > 0, "count-zero");
  insist(ports <= 10_000, "too-many-ports");
  insist(ports === 2 || !"HG".includes(parameter), "hybrid-needs-two-ports");
  const reference = file.reference ?? (ohms.length > 1 ? ohms : Array(ports).fill(ohms[0]));
  insist(reference.length === ports, "reference-count");
  insist(reference.every((value) => value > 0), "resistance-not-positive");

  if (!file.hasKeywords && ports === 2) {
    const { data } = file;
    const start = data.findIndex((line) => line.length === NOISE_SIZE);
    if (start > 0 && data[start][0] <= data[start - 1][0]) file.noise = data.splice(start);
  }
  insist(file.noise.every((line) => line.length === NOISE_SIZE), "noise-line-size");
  const groups = layout(file, ports);
  const points = cutPoints(file.data, 1 + 2 * groups.length);
  insist(points.length === (file.points ?? points.length), "frequency-count");

  const scale = denormalization(file.hasKeywords ? "S" : parameter, reference);
  const matrix = points.map((point) => {
    const rows = range(ports).map(() => Array(ports).fill([0, 0]));
    groups.forEach((group, index) => {
      const value = complex(format, point[1 + 2 * index], point[2 + 2 * index]);
      for (const [i, j] of group) {
        rows[i][j] = value.map((part) => part * scale[i] * scale[j]);
        if (file.part && file.part !== "FULL") rows[j][i] = rows[i][j];
      }
    });
    return rows;
  });
  const noise = {
    frequency: file.noise.map((line) => line[0] * HERTZ[unit]),
    minimum_figure: file.noise.map((line) => line[1]),
    optimum_reflection: file.noise.map((line) => complex("MA", line[2], line[3])),
    resistance: file.noise.map((line) => line[4] * (file.hasKeywords ? 1 : ohms[0])),
  };
  return {
    format_version: 1,
    parameter,
    frequency: points.map((point) => point[0] * HERTZ[unit]),
    reference,
    matrix,
    mixed_mode_order: file.order,
    noise: file.noise.length ? noise : null,
  };
}
