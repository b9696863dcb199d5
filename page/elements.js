// Builds the page's elements. A string always becomes text, never markup.

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Partial<HTMLElementTagNameMap[T]>} properties
 * @param {Child[]} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(/** @type {object} */ (made), properties);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

/** @type {(label: string, choices: Record<string, string>) => [HTMLLabelElement, HTMLSelectElement]} */
export function choice(label, choices) {
  const options = Object.entries(choices).map(([value, text]) => element("option", { value }, text));
  const select = element("select", {}, ...options);
  return [element("label", {}, `${label} `, select), select];
}

/**
 * Columns count characters, as the library does, and not units of UTF-16.
 * @type {(line: string, start: number, stop: number) => Child[]}
 */
export function marked(line, start, stop) {
  const characters = [...line];
  const part = (/** @type {number} */ a, /** @type {number} */ b) => characters.slice(a, b).join("");
  return [part(0, start), element("mark", {}, part(start, stop) || " "), part(stop, Infinity)];
}

/** @type {(name: string, bytes: BlobPart) => HTMLAnchorElement} */
export function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  return element("a", { href, download: name }, `Download ${name}`);
}

/** @type {(texts: string[]) => HTMLElement[]} */
export const notes = (texts) => texts.map((text) => element("p", { className: "note" }, text));

/**
 * Shows what the work gives, or why it failed. Of several works for one place, the last counts.
 * @type {(place: HTMLElement, work: () => Promise<Child[]>) => Promise<void>}
 */
export async function fill(place, work) {
  const waiting = element("p", {}, "Working...");
  const turn = (place.dataset.turn = String(Number(place.dataset.turn ?? 0) + 1));
  if (!place.hasChildNodes()) place.append(waiting);
  const failure = (/** @type {Error} */ error) => [element("p", { className: "problem", role: "alert" }, error.message)];
  const children = await work().catch(failure);
  if (place.dataset.turn === turn) place.replaceChildren(...element("div", {}, ...children).childNodes);
}

/**
 * A part of a result. Its work starts when it is first opened.
 * @type {(title: string, open: boolean, work: () => Promise<Child[]>) => HTMLDetailsElement}
 */
export function section(title, open, work) {
  const body = element("div");
  const details = element("details", { open }, element("summary", {}, title), body);
  if (open) fill(body, work);
  else details.addEventListener("toggle", () => fill(body, work), { once: true });
  return details;
}
