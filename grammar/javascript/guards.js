// Refusals that the specification does not demand: limits, and signs of a damaged file.
// The suite lets a reader take these files or refuse them.
import { distinct, insist } from "./rules.js";

const MOST_ELEMENTS = 2 ** 26;

/** @type {(text: string) => void} */
export function checkWords(text) {
  const isShort = text.length <= 4096 || text.split(/\s+/).every((word) => word.length <= 4096);
  insist(isShort, "token-too-long");
}

/** @type {(digits: string) => void} */
export const checkCount = (digits) => insist(digits.length <= 20, "integer-too-long");

/** @type {(isNew: boolean) => void} */
export const checkOption = (isNew) => insist(isNew, "option-duplicate");

/** @type {(ports: number, points?: number) => void} */
export function checkSize(ports, points = 1) {
  insist(points * ports * ports <= MOST_ELEMENTS, "too-many-ports");
}

/** @type {(frequency: number[], lines: number[][]) => void} */
export function checkFinite(frequency, lines) {
  insist(frequency.every(Number.isFinite), "frequency-not-finite");
  insist(lines.every((line) => line.every(Number.isFinite)), "value-not-finite");
}

/**
 * Where the points differ in size, one of them is at fault, and not the name.
 * @type {(ports: number, shown: number[]) => void}
 */
export function checkName(ports, shown) {
  const isRegular = shown.length > 1 && distinct(shown) === 1 && Number.isInteger(shown[0]);
  insist(!isRegular || ports === shown[0], "port-count-mismatch");
}

/**
 * A line for each number of a point, of which the first rises like a sweep.
 * @type {(lines: number[][]) => void}
 */
export function checkNotTransposed([top, ...rest]) {
  const isTable = Number.isInteger(Math.sqrt(rest.length / 2)) && top.length >= 3;
  if (!rest.length || !isTable || rest.some((line) => line.length !== top.length)) return;
  const rises = top[0] >= 0 && top.every((value, index) => !index || value > top[index - 1]);
  // A frequency and one pair may rise by chance, but hardly as three close, large numbers.
  const isSweep = rises && (top.length > 3 || (top[0] > 1e3 && top[0] >= top[2] / 3));
  const column = rest.map((line) => line[0]);
  const stays = column.every((value) => value < top[1]) && column.some((value) => value <= top[0]);
  insist(!(isSweep && stays), "data-transposed");
}

/**
 * Each point is a list of lines. Pairs that are split in some points only show a shift.
 * @type {(points: number[][][]) => void}
 */
export function checkPairs(points) {
  const splits = points.some((lines) => lines.some((line, index) => index && line.length % 2));
  const shapes = () => points.map((lines) => lines.map((line) => line.length));
  insist(!splits || distinct(shapes()) === 1, "pair-split");
}
