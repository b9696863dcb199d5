// Lowers a Touchstone file to the JSON of decode.
/** @import { Complex } from "./index.js" */
import grammar from "./grammar.js";
import * as guards from "./guards.js";
import { parse } from "./parser.js";
import { checkedMapping, checkHeader, checkModes, checkNoise, insist, NOISE_SIZE, Rejection } from "./rules.js";

/**
 * @typedef {{ unit?: string, parameter?: string, format?: string, ohms?: string }} Options
 * @typedef {object} File What the productions say. Words are in capitals.
 * @property {Options[]} optionLines
 * @property {Record<string, number>} counts
 * @property {number[][]} data
 * @property {number[][]} noise
 * @property {string} [version]
 * @property {string} [pairOrder]
 * @property {string} [part]
 * @property {number[]} [reference]
 * @property {string[]} [order]
 * @property {number[][][]} [groups] For each sparse label, its elements from 0.
 */

/** @type {Record<string, number>} */
const HERTZ = { HZ: 1, KHZ: 1e3, MHZ: 1e6, GHZ: 1e9 };

/** @param {string} text */
const numbers = (text) => text.trim().split(/\s+/).map(Number);

/** @param {number} count */
const range = (count) => [...Array(count).keys()];

/**
 * Each handler is named after a production, and gets its text.
 * @type {(file: File) => Record<string, (text: string) => unknown>}
 */
function handlersFor(file) {
  let lines = file.data;
  /** @type {Options} */
  let options;
  /** @type {Record<string, string>} */
  const said = {};
  /** @param {keyof Options} name */
  const option = (name) => (/** @type {string} */ text) => {
    guards.checkOption(!(name in file.optionLines[0] && options === file.optionLines[0]));
    options[name] = text.toUpperCase();
  };
  /** @param {(argument: string) => unknown} handle */
  const keyword = (handle) => (/** @type {string} */ text) => {
    // The production includes comments, and the option lines that may follow it.
    const [name, ...rest] = text.toUpperCase().replace(/![^\r\n]*/g, "").split("]");
    const argument = rest.join("]").replace(/^[ \t]*#.*/gm, "").trim().split(/\s+/).join(" ");
    insist((said[name] ??= argument) === argument, "keyword-conflict");
    handle(argument);
  };
  /** @param {string} name */
  const count = (name) =>
    keyword((digits) => {
      guards.checkCount(digits);
      file.counts[name] = Number(digits);
    });
  return {
    option_line: () => file.optionLines.push((options = {})),
    unit: option("unit"),
    parameter: option("parameter"),
    format: option("format"),
    resistance: option("ohms"),
    version: keyword((word) => (file.version = word)),
    number_of_ports: count("ports"),
    number_of_frequencies: count("points"),
    number_of_noise_frequencies: count("noisePoints"),
    number_of_sparse_labels: count("labels"),
    two_port_data_order: keyword((word) => (file.pairOrder = word)),
    reference: keyword((words) => (file.reference = numbers(words))),
    matrix_format: keyword((word) => (file.part = word)),
    mixed_mode_order: keyword(() => (file.order = [])),
    descriptor: (text) => file.order?.push(text.toUpperCase().replace(/\d+/g, (n) => `${Number(n)}`)),
    sparse_matrix_mapping: keyword(() => (file.groups = [])),
    sparse_label: () => file.groups?.push([]),
    index_pair: (text) => file.groups?.at(-1)?.push(text.slice(1, -1).split(",").map((n) => Number(n) - 1)),
    noise_data: () => (lines = file.noise),
    data_line: (text) => {
      guards.checkWords(text);
      lines.push(numbers(text));
    },
  };
}

/** @type {(text: string) => File} */
function parsed(text) {
  /** @type {File} */
  const file = { optionLines: [], counts: {}, data: [], noise: [] };
  const handlers = handlersFor(file);
  const nodes = parse(grammar, text, Object.keys(handlers));
  if (typeof nodes === "number") throw new Rejection("syntax", `syntax error on line ${nodes}`);
  for (const { name, start, end } of nodes) handlers[name](text.slice(start, end));
  return file;
}

/**
 * Version 1: from the name, else from the layout, where a line with an odd count starts a point.
 * @type {(lines: number[][], name: string) => number}
 */
function countPorts(lines, name) {
  const named = /\.[syzhg](\d+)p$/i.exec(name);
  /** @type {number[]} */
  const sizes = [];
  for (const line of lines) {
    if (!sizes.length || line.length % 2) sizes.push(0);
    sizes[sizes.length - 1] += line.length;
  }
  const shown = sizes.map((size) => Math.sqrt((size - 1) / 2));
  const ports = named ? Number(named[1]) : shown.find(Number.isInteger);
  insist(ports, "port-count-unknown");
  guards.checkName(ports, shown);
  return ports;
}

/**
 * For each pair of a point, the [row, column] elements that it fills.
 * @type {(file: File, ports: number) => number[][][]}
 */
function layout(file, ports) {
  /** @type {(element: number[]) => boolean} */
  const inPart = ([i, j]) => (file.part === "LOWER" ? i >= j : file.part !== "UPPER" || i <= j);
  if (file.groups || file.counts.labels) return checkedMapping(file, ports, inPart);
  const elements = range(ports).flatMap((i) => range(ports).map((j) => [i, j])).filter(inPart);
  if (elements.length === 4 && file.pairOrder !== "12_21") elements.forEach((e) => e.reverse());
  return elements.map((element) => [element]);
}

/**
 * Each point as its lines.
 * @type {(lines: number[][], size: number) => number[][][]}
 */
function cutPoints(lines, size) {
  /** @type {number[][][]} */
  const points = [];
  let missing = 0;
  for (const line of lines) {
    if (!missing) points.push([]);
    points[points.length - 1].push(line);
    missing = (missing || size) - line.length;
  }
  // A line that runs past its point leaves a count below 0 for good.
  insist(!missing, "point-size");
  return points;
}

/** @type {(format: string, a: number, b: number, scale?: number) => Complex} */
function complex(format, a, b, scale = 1) {
  if (format === "RI") return [a * scale, b * scale];
  const magnitude = (format === "DB" ? 10 ** (a / 20) : a) * scale;
  const angle = (b * Math.PI) / 180;
  return [magnitude * Math.cos(angle), magnitude * Math.sin(angle)];
}

/**
 * Version 1 stores each port's voltage divided by sqrt(R), and its current times sqrt(R).
 * @type {(parameter: string, reference: number[]) => number[]}
 */
function denormalization(parameter, reference) {
  /** @type {(port: number) => Record<string, number>} */
  const powers = (port) => ({ S: 0, Z: 1, Y: -1, H: 1 - 2 * port, G: 2 * port - 1 });
  return reference.map((ohms, port) => Math.sqrt(ohms) ** powers(port)[parameter]);
}

/** @type {typeof import("./index.js").read} */
export function read(content, name = "") {
  const file = parsed(typeof content === "string" ? content : new TextDecoder("latin1").decode(content));
  const { unit = "GHZ", parameter = "S", format = "MA", ohms: written = "R 50" } = file.optionLines[0];
  const { data } = file;
  const ohms = numbers(written.slice(1));
  insist(data.length, "no-data");
  if (!file.version) guards.checkNotTransposed(data);
  const ports = file.version ? file.counts.ports : countPorts(data, name);
  guards.checkSize(ports);
  checkHeader(file, ports, parameter, ohms);
  const reference = file.reference ?? range(ports).map((port) => ohms[port] ?? ohms[0]);
  if (file.order) checkModes(file.order, parameter, reference);

  if (!file.version && ports === 2) {
    const start = data.findIndex((line) => line.length === NOISE_SIZE);
    if (start > 0 && data[start][0] <= data[start - 1][0]) file.noise = data.splice(start);
  }
  checkNoise(file, ports);
  const groups = layout(file, ports);
  const cut = cutPoints(data, 1 + 2 * groups.length);
  if (!file.version) guards.checkPairs(cut);
  const points = cut.map((lines) => /** @type {number[]} */ ([]).concat(...lines));
  insist(points.length === (file.counts.points ?? points.length), "frequency-count");
  const frequency = points.map((point) => point[0] * HERTZ[unit]);
  guards.checkSize(ports, points.length);
  guards.checkFinite(frequency, [...points, ...file.noise]);

  const scale = denormalization(file.version ? "S" : parameter, reference);
  const isTriangle = file.part && file.part !== "FULL";
  const matrix = points.map((point) => {
    const rows = reference.map(() => Array(ports).fill([0, 0]));
    groups.forEach((group, index) => {
      for (const [i, j] of group) {
        rows[i][j] = complex(format, point[1 + 2 * index], point[2 + 2 * index], scale[i] * scale[j]);
        if (isTriangle) rows[j][i] = rows[i][j];
      }
    });
    return rows;
  });
  const noise = {
    frequency: file.noise.map((line) => line[0] * HERTZ[unit]),
    minimum_figure: file.noise.map((line) => line[1]),
    optimum_reflection: file.noise.map((line) => complex("MA", line[2], line[3])),
    resistance: file.noise.map((line) => line[4] * (file.version ? 1 : ohms[0])),
  };
  return {
    format_version: 1,
    parameter,
    frequency,
    reference,
    matrix,
    mixed_mode_order: file.order ?? null,
    noise: file.noise.length ? noise : null,
  };
}
