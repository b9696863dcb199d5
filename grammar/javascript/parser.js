// The few functions of which grammar.js is made. They take the first alternative that fits.

/**
 * @typedef {{ name: string, start: number, end: number }} Node
 * @typedef {{ text: string, wanted: Set<string>, nodes: Node[], furthest: number }} State
 * @typedef {(state: State, start: number) => number} Parser Gives where it ends, or FAILED.
 */
const FAILED = -1;

/** @type {(pattern: RegExp) => Parser} */
export const token = (pattern) => (state, start) => {
  pattern.lastIndex = start;
  if (pattern.test(state.text)) return pattern.lastIndex;
  state.furthest = Math.max(state.furthest, start);
  return FAILED;
};

/** @type {(...parts: Parser[]) => Parser} */
export const sequence = (...parts) => (state, start) => {
  const count = state.nodes.length;
  let end = start;
  for (let index = 0; index < parts.length && end !== FAILED; index++) end = parts[index](state, end);
  if (end === FAILED && state.nodes.length > count) state.nodes.length = count;
  return end;
};

/** @type {(...parts: Parser[]) => Parser} */
export const choice = (...parts) => (state, start) => {
  let end = FAILED;
  for (let index = 0; index < parts.length && end === FAILED; index++) end = parts[index](state, start);
  return end;
};

/** @type {(part: Parser) => Parser} */
export const optional = (part) => (state, start) => Math.max(part(state, start), start);

/** @type {(part: Parser) => Parser} */
export const many = (part) => (state, start) => {
  let end = start;
  for (let next = part(state, end); next !== FAILED; next = part(state, end)) end = next;
  return end;
};

/** @type {(name: string, body: Parser) => Parser} */
export const rule = (name, body) => (state, start) => {
  if (!state.wanted.has(name)) return body(state, start);
  const node = { name, start, end: start };
  state.nodes.push(node);
  node.end = body(state, start);
  if (node.end === FAILED) state.nodes.pop();
  return node.end;
};

/**
 * The wanted productions in the order of their starts, or the line at which the text is stuck.
 * @type {(grammar: Parser, text: string, wanted: string[]) => Node[] | number}
 */
export function parse(grammar, text, wanted) {
  /** @type {State} */
  const state = { text, wanted: new Set(wanted), nodes: [], furthest: 0 };
  if (grammar(state, 0) === text.length) return state.nodes;
  return text.slice(0, state.furthest).split(/\r\n?|\n/).length;
}
