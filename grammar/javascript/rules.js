// The errors that the grammar lets through. Each check names its code in the rules.
/** @import { File } from "./reader.js" */
export const NOISE_SIZE = 5;

export class Rejection extends Error {
  /** @param {string} code */
  constructor(code, message = code) {
    super(message);
    this.code = code;
  }
}

/** @type {(condition: unknown, code: string) => asserts condition} */
export function insist(condition, code) {
  if (!condition) throw new Rejection(code);
}

/** @param {unknown[]} items */
export const distinct = (items) => new Set(items.map(String)).size;

/** @type {(file: File, ports: number, parameter: string, ohms: number[]) => void} */
export function checkHeader(file, ports, parameter, ohms) {
  insist(!Object.values(file.counts).includes(0), "count-zero");
  insist(ports === 2 || !"HG".includes(parameter), "hybrid-needs-two-ports");
  insist(ohms.length === 1 || ohms.length === ports, "resistance-count");
  insist(!file.reference || file.reference.length === ports, "reference-count");
  const isResistance = (/** @type {number} */ r) => r > 0 && r < Infinity;
  insist([...ohms, ...(file.reference ?? [])].every(isResistance), "resistance-not-positive");
}

/** @type {(file: File, ports: number) => void} */
export function checkNoise({ noise, counts }, ports) {
  insist(!noise.length || ports === 2, "noise-needs-two-ports");
  insist(noise.every((line) => line.length === NOISE_SIZE), "noise-line-size");
  insist(noise.length === (counts.noisePoints ?? noise.length), "noise-count");
}

/** @type {(order: string[], parameter: string, reference: number[]) => void} */
export function checkModes(order, parameter, reference) {
  insist(order.length === reference.length, "mixed-mode-count");
  const members = order.map((word) => word.slice(1).split(",").map(Number).sort());
  // Each port is in one S, or in one D and one C with the same partner.
  for (let port = 1; port <= reference.length; port++) {
    const rows = [...order.keys()].filter((row) => members[row].includes(port));
    const modes = rows.map((row) => order[row][0]).sort().join("");
    const isPair = modes === "CD" && distinct(rows.map((row) => members[row])) === 1;
    insist(modes === "S" || isPair, "mixed-mode-ports");
  }
  const ohms = members.map((ports) => ports.map((port) => reference[port - 1]));
  insist(ohms.every((values) => distinct(values) === 1), "mixed-mode-reference");
  insist(!"HG".includes(parameter), "mixed-mode-parameter");
}

/** @type {(file: File, ports: number, inPart: (element: number[]) => boolean) => number[][][]} */
export function checkedMapping({ groups, counts }, ports, inPart) {
  insist(groups && counts.labels, "sparse-keyword-alone");
  insist(groups.length === counts.labels, "sparse-label-count");
  const pairs = groups.flat();
  insist(pairs.flat().every((index) => index >= 0 && index < ports), "sparse-index-range");
  insist(distinct(pairs) === pairs.length, "sparse-index-repeated");
  insist(pairs.every(inPart), "sparse-wrong-triangle");
  return groups;
}
