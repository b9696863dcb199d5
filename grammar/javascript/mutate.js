// How strong is the suite? node mutate.js [SEED SHARE]
// Changes the reader by one operator, bound or branch at a time, and lists what no case notices.
// SHARE takes a seeded part of the changes; a negative one takes the rest.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { parse } from "acorn";

/** @param {string} path */
const bytes = (path) => readFileSync(new URL(path, import.meta.url));
/** @param {string} name */
const script = (name) => String(bytes(name)).replace(/^import .*|^export (default \w+;)?/gm, "");

/** @type {Record<string, string[]>} */
const OPERATORS = {
  "<": ["<=", ">"], "<=": ["<", ">="], ">": [">=", "<"], ">=": [">", "<="],
  "===": ["!==", ">=", "<="], "!==": ["==="], "&&": ["||"], "||": ["&&"], "??": ["&&"],
  "+": ["-"], "-": ["+"], "*": ["/"], "/": ["*"], "%": ["*"], "**": ["*"],
};
/** @type {Record<string, string>} */
const METHODS = { every: "some", some: "every", cos: "sin", sin: "cos", sort: "slice", reverse: "slice" };

/**
 * Each change as where it starts and ends, and its new text.
 * @type {(node: any, text: string) => Generator<[number, number, string]>}
 */
function* changes(node, text) {
  const source = (/** @type {any} */ part) => text.slice(part.start, part.end);
  const operators = (node.left && OPERATORS[node.operator]) || [];
  // Words have no bounds.
  for (const operator of typeof node.right?.value === "string" ? operators.slice(0, 1) : operators) {
    yield [node.start, node.end, `((${source(node.left)}) ${operator} (${source(node.right)}))`];
  }
  if (node.type === "LogicalExpression") {
    for (const side of [node.left, node.right]) yield [node.start, node.end, `(${source(side)})`];
  }
  if (node.type === "UnaryExpression" && "!-".includes(node.operator)) yield [node.start, node.start + 1, ""];
  if (typeof node.value === "number") {
    for (const step of [1, -1]) yield [node.start, node.end, `(${node.value + step})`];
  }
  if (node.type === "Identifier" && Object.hasOwn(METHODS, node.name)) yield [node.start, node.end, METHODS[node.name]];
  const test = node.callee?.name === "insist" ? node.arguments[0] : !node.update && node.test;
  for (const value of test ? ["true", "false"] : []) yield [test.start, test.end, value];
  if (node.callee?.object?.name === "guards") return;
  for (const child of Object.values(node).flat()) if (child?.type) yield* changes(child, text);
}

const SUITE = "../../spec_examples/";
/** @type {any[]} */
const cases = JSON.parse(String(bytes(`${SUITE}manifest.json`))).cases.map((/** @type {any} */ entry) => ({
  ...entry,
  text: bytes(SUITE + entry.file).toString("latin1"),
  expected: entry.expected && JSON.parse(String(bytes(SUITE + entry.expected))),
}));
cases.sort((a, b) => a.text.length - b.text.length);

/** @type {(want: any, got: any) => boolean} */
function agrees(want, got) {
  if (typeof want === "number") return Math.abs(want - got) <= 1e-9 * Math.abs(want) + 1e-12;
  if (typeof want !== "object" || !want || !got) return want === got;
  return want.length === got.length && Object.keys(want).every((key) => agrees(want[key], got[key]));
}

/** @type {(read: Function, entry: any) => boolean} */
function isRight(read, { text, file, verdict, expected, code, grammar }) {
  try {
    const answer = read(text, file);
    return verdict !== "reject" && (!expected || agrees(expected, answer));
  } catch (/** @type {any} */ error) {
    if (!error.code || verdict === "accept") return false;
    return verdict === "either" || error.code === (grammar === "reject" ? "syntax" : code);
  }
}

const names = [...script("guards.js").matchAll(/^(?:function|const) (check\w+)/gm)].map((found) => found[1]);
const fixed = `${script("parser.js")}\nconst grammar = (() => {${script("grammar.js")}; return file})();
const guards = (() => {${script("guards.js")}; return { ${names} }})();`;

/** @param {string} text */
function passes(text) {
  try {
    const run = `${fixed}\n${text}\ncases.every((entry) => isRight(read, entry))`;
    return runInNewContext(run, { cases, isRight }, { timeout: 3000 });
  } catch {
    return false;
  }
}

const [seed = "", share = "1"] = process.argv.slice(2);
const original = script("rules.js") + script("reader.js");
if (!passes(original)) throw new Error("the reader fails the suite as it stands");
const chosen = [...changes(parse(original, { ecmaVersion: "latest" }), original)].filter((change) => {
  const chance = createHash("sha1").update(seed + change).digest()[0] / 256;
  return chance < Math.abs(Number(share)) === Number(share) > 0;
});
const survivors = chosen.filter(([start, end, text]) => passes(original.slice(0, start) + text + original.slice(end)));
for (const [start, end, text] of survivors) {
  const line = original.slice(original.lastIndexOf("\n", start), original.indexOf("\n", end)).trim();
  console.log(`${original.slice(start, end)} -> ${text}   in: ${line}`);
}
console.log(`${chosen.length - survivors.length} of ${chosen.length} changes are caught`);
