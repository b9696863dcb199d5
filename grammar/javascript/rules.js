// The errors that the grammar lets through. Each check names its code in ../rules.json.
export const NOISE_SIZE = 5;

export class Rejection extends Error {}

export function insist(condition, code) {
  if (!condition) throw new Rejection(code);
}

const distinct = (items) => new Set(items.map(String)).size;

export function checkHeader(file, ports, parameter, ohms) {
  insist([ports, file.points, file.noisePoints, file.labels].every((n) => n !== 0), "count-zero");
  insist(ports <= 10_000, "too-many-ports");
  insist(ports === 2 || !"HG".includes(parameter), "hybrid-needs-two-ports");
  insist(ohms.length === 1 || ohms.length === ports, "resistance-count");
  insist(!file.reference || file.reference.length === ports, "reference-count");
  insist([...ohms, ...(file.reference ?? [])].every((r) => r > 0), "resistance-not-positive");
}

/** A line for each number of a point, of which the first rises like a sweep. */
export function checkNotTransposed(lines) {
  const [top, ...rest] = lines;
  const isTable = Number.isInteger(Math.sqrt(rest.length / 2)) && top.length >= 3;
  if (!rest.length || !isTable || rest.some((line) => line.length !== top.length)) return;
  const rises = top[0] >= 0 && top.every((value, index) => !index || value > top[index - 1]);
  // A frequency and one pair may rise by chance, but hardly as three close, large numbers.
  const isSweep = rises && (top.length > 3 || (top[0] > 1e3 && top[0] >= top[2] / 3));
  const column = rest.map((line) => line[0]);
  const stays = column.every((value) => value < top[1]) && column.some((value) => value <= top[0]);
  insist(!(isSweep && stays), "data-transposed");
}

/** Each point is a list of lines. Pairs that are split in some points only show a shift. */
export function checkPairs(points) {
  const shapes = points.map((point) => point.map((line) => line.length));
  const splits = shapes.some((shape) => shape.slice(1).some((count) => count % 2));
  insist(!splits || distinct(shapes) === 1, "pair-split");
}

export function checkNoise(file, ports) {
  insist(!file.noise.length || ports === 2, "noise-needs-two-ports");
  insist(file.noise.every((line) => line.length === NOISE_SIZE), "noise-line-size");
  insist(file.noise.length === (file.noisePoints ?? file.noise.length), "noise-count");
}

export function checkModes(order, parameter, reference) {
  insist(order.length === reference.length, "mixed-mode-count");
  const members = order.map((word) => word.match(/\d+/g).map(Number).sort((a, b) => a - b));
  // Each port is in one S, or in one D and one C with the same partner.
  for (let port = 1; port <= reference.length; port++) {
    const rows = [...order.keys()].filter((row) => members[row].includes(port));
    const modes = rows.map((row) => order[row][0]).sort().join("");
    const isPair = modes === "CD" && distinct(rows.map((row) => members[row])) === 1;
    insist(modes === "S" || (isPair && distinct(members[rows[0]]) === 2), "mixed-mode-ports");
  }
  const ohms = members.map((ports) => ports.map((port) => reference[port - 1]));
  insist(ohms.every((values) => distinct(values) === 1), "mixed-mode-reference");
  insist(!"HG".includes(parameter), "mixed-mode-parameter");
}

export function checkMapping({ groups, labels }, ports, inPart) {
  insist(groups && labels !== undefined, "sparse-keyword-alone");
  insist(groups.length === labels, "sparse-label-count");
  const pairs = groups.flat();
  insist(pairs.flat().every((index) => index >= 0 && index < ports), "sparse-index-range");
  insist(distinct(pairs) === pairs.length, "sparse-index-repeated");
  insist(pairs.every(inPart), "sparse-wrong-triangle");
}
