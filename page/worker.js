// Runs the Python package in Pyodide, and passes each call on to bridge.py.

/** @param {string} path */
const beside = (path) => new URL(path, import.meta.url).href;
const plainFetch = fetch;

/**
 * Counts the bytes that arrive. It also gives WebAssembly the type that plain servers leave out.
 * @type {(total: number) => typeof fetch}
 */
function countingFetch(total) {
  let loaded = 0;
  return async (address, options) => {
    const response = await plainFetch(address, options);
    if (!response.ok) throw new Error(`${String(address).split("/").pop()} is missing`);
    const counter = new TransformStream({
      transform(chunk, output) {
        loaded += chunk.length;
        postMessage({ progress: "Loading the checker", share: 0.9 * Math.min(loaded / total, 1) });
        output.enqueue(chunk);
      },
    });
    const type = String(address).endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
    return new Response(response.body?.pipeThrough(counter), { headers: { "Content-Type": type } });
  };
}

async function start() {
  const { wheels, bytes } = await (await fetch(beside("python/contents.json"))).json();
  self.fetch = countingFetch(bytes);
  const archive = fetch(beside("python/package.zip")).then((response) => response.arrayBuffer());
  const { loadPyodide } = await import(beside("python/pyodide.js"));
  const packages = wheels.map((/** @type {string} */ name) => beside(`python/${name}`));
  const pyodide = await loadPyodide({ indexURL: beside("python/"), packages, stdout: () => {} });
  postMessage({ progress: "Starting the checker", share: 0.95 });
  pyodide.unpackArchive(await archive, "zip");
  const bridge = pyodide.pyimport("bridge");
  postMessage({ progress: "Ready", share: 1 });
  return bridge;
}

/** @type {any} */
let bridge;
let opened = "";

/** @param {any} request */
async function answer({ call, job, subject, values }) {
  try {
    // Python holds one file at a time, so that many large ones fit.
    if (opened !== `${subject.id} ${subject.columns}`) {
      opened = "";
      bridge.open_file(subject.file.name, new Uint8Array(await subject.file.arrayBuffer()), subject.columns);
      opened = `${subject.id} ${subject.columns}`;
    }
    const result = bridge.answer(job, JSON.stringify(values));
    const [text, bytes] = result.toJs();
    result.destroy();
    const { error, ...fields } = JSON.parse(text);
    postMessage({ call, error, answer: { ...fields, bytes } }, { transfer: [bytes.buffer] });
  } catch (/** @type {any} */ error) {
    const isFatal = Boolean(error.pyodide_fatal_error);
    const reason = String(error.message).trim().split("\n").pop();
    postMessage({ call, isFatal, error: `The page could not do this (${reason}). Try the touchstone-lark command.` });
  }
}

let queue = start().then(
  (started) => void (bridge = started),
  (error) => postMessage({ failure: error.message }),
);
onmessage = ({ data }) => void (queue = queue.then(() => answer(data)));
