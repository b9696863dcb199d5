// Lowers a Touchstone file to the decode JSON.
import apg from "apg-js";
import Grammar from "./parser.cjs";
import * as rules from "./rules.js";

export { Rejection } from "./rules.js";

const { apgLib } = apg;
const { insist, NOISE_SIZE } = rules;
const grammar = new Grammar();
const HERTZ = { HZ: 1, KHZ: 1e3, MHZ: 1e6, GHZ: 1e9 };

const withoutComments = (text) => text.replace(/![^\r\n]*/g, "");
const numbers = (text) => text.trim().split(/\s+/).map(Number);
const range = (count) => Array.from({ length: count }, (_, index) => index);
// A keyword's production includes the option lines that may follow it.
const argument = (text) => withoutComments(text).split("]")[1].split("#")[0].trim();

/** Parses, and gathers what the productions say. Each handler is named after one. */
function parse(bytes) {
  const file = { optionLines: [], data: [], noise: [], order: null, groups: null };
  let lines = file.data;
  const option = (name, value) => {
    insist(!(name in file.optionLines[0]) || file.optionLines.length > 1, "option-duplicate");
    file.optionLines.at(-1)[name] = value;
  };
  const said = {};
  const keyword = (handle) => (text) => {
    const [name, words] = [text.split("]")[0], argument(text).split(/\s+/).join()];
    insist((said[name] ??= words) === words, "keyword-conflict");
    handle(argument(text));
  };
  const count = (name) =>
    keyword((digits) => {
      insist(digits.length <= 20, "integer-too-long");
      file[name] = Number(digits);
    });
  const handlers = {
    "option-line": () => file.optionLines.push({}),
    unit: (text) => option("unit", text),
    parameter: (text) => option("parameter", text),
    format: (text) => option("format", text),
    resistance: (text) => option("ohms", numbers(text.slice(1))),
    version: () => (file.hasKeywords = true),
    "number-of-ports": count("ports"),
    "number-of-frequencies": count("points"),
    "number-of-noise-frequencies": count("noisePoints"),
    "number-of-sparse-labels": count("labels"),
    "two-port-data-order": keyword((word) => (file.pairOrder = word)),
    reference: keyword((words) => (file.reference = numbers(words))),
    "matrix-format": keyword((word) => (file.part = word)),
    "mixed-mode-order": keyword(() => (file.order = [])),
    descriptor: (text) => file.order.push(text.replace(/\d+/g, Number)),
    "sparse-matrix-mapping": keyword(() => (file.groups = [])),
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
  const words = withoutComments(bytes.toString("latin1")).split(/\s+/);
  insist(words.every((word) => word.length <= 4096), "token-too-long");
  parser.ast.translate();
  return file;
}

/** Version 1: from the name, else from the layout, where a line with an odd count starts a point. */
function countPorts(lines, name) {
  const named = /\.[syzhg](\d+)p$/i.exec(name);
  const sizes = [];
  for (const line of lines) {
    if (!sizes.length || line.length % 2) sizes.push(0);
    sizes[sizes.length - 1] += line.length;
  }
  const counts = sizes.map((size) => Math.sqrt((size - 1) / 2));
  const shown = counts.find((ports) => Number.isInteger(ports) && ports > 0);
  const ports = named ? Number(named[1]) : shown;
  insist(ports, "port-count-unknown");
  // Where the points differ in size, one of them is at fault, and not the name.
  const isRegular = counts.every((count) => count === shown);
  insist(!isRegular || ports === shown, "port-count-mismatch");
  return ports;
}

/** For each pair of a point, the [row, column] elements that it fills. */
function layout(file, ports) {
  const inPart = ([i, j]) => ({ LOWER: i >= j, UPPER: i <= j })[file.part] ?? true;
  if (file.groups || file.labels !== undefined) {
    rules.checkMapping(file, ports, inPart);
    return file.groups;
  }
  insist(ports * ports <= file.data.flat().length, "point-size");
  const elements = range(ports).flatMap((i) => range(ports).map((j) => [i, j])).filter(inPart);
  if (elements.length === 4 && file.pairOrder !== "12_21") elements.forEach((e) => e.reverse());
  return elements.map((element) => [element]);
}

/** Each point as its lines. */
function cutPoints(lines, size) {
  const points = [];
  let missing = 0;
  for (const line of lines) {
    if (!missing) points.push([]);
    points.at(-1).push(line);
    missing = (missing || size) - line.length;
    insist(missing >= 0, "point-size");
  }
  insist(!missing, "point-size");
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
  insist(file.data.length, "no-data");
  if (!file.hasKeywords) rules.checkNotTransposed(file.data);
  const ports = file.hasKeywords ? file.ports : countPorts(file.data, name);
  rules.checkHeader(file, ports, parameter, ohms);
  const reference = file.reference ?? (ohms.length > 1 ? ohms : Array(ports).fill(ohms[0]));
  if (file.order) rules.checkModes(file.order, parameter, reference);

  if (!file.hasKeywords && ports === 2) {
    const { data } = file;
    const start = data.findIndex((line) => line.length === NOISE_SIZE);
    if (start > 0 && data[start][0] <= data[start - 1][0]) file.noise = data.splice(start);
  }
  rules.checkNoise(file, ports);
  const groups = layout(file, ports);
  const cut = cutPoints(file.data, 1 + 2 * groups.length);
  if (!file.hasKeywords) rules.checkPairs(cut);
  const points = cut.map((lines) => lines.flat());
  insist(points.every((point) => Number.isFinite(point[0] * HERTZ[unit])), "frequency-not-finite");
  insist(points.length === (file.points ?? points.length), "frequency-count");
  insist([...points, ...file.noise].flat().every(Number.isFinite), "value-not-finite");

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
