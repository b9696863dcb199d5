// Calls the library, which runs in a worker. Calls wait while it starts, and are answered in order.

/** @typedef {{ id: number, file: File, columns: string }} Subject */
/** @typedef {(text: string, share: number) => void} Progress */

export class Checker {
  /** @type {Map<number, { request: object, resolve: Function, reject: Function }>} */
  #waiting = new Map();
  #count = 0;
  #failure = "";
  #progress;
  #worker;

  /** @param {Progress} progress */
  constructor(progress) {
    this.#progress = progress;
    this.#worker = this.#start();
  }

  /** @type {(job: string, subject: Subject, ...values: unknown[]) => Promise<any>} */
  call(job, subject, ...values) {
    const request = { call: ++this.#count, job, subject, values };
    return new Promise((resolve, reject) => {
      this.#waiting.set(request.call, { request, resolve, reject });
      if (this.#failure) this.#giveUp(this.#failure);
      else this.#worker.postMessage(request);
    });
  }

  #start() {
    // Only a worker that is made from a blob is held to the page's security policy.
    const script = `import ${JSON.stringify(new URL("worker.js", import.meta.url).href)};`;
    const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), { type: "module" });
    worker.onmessage = ({ data }) => this.#take(data);
    worker.onerror = () => this.#giveUp("its script did not load");
    return worker;
  }

  /** @param {any} message */
  #take({ progress, share, failure, call, answer, error, isFatal }) {
    if (progress) return this.#progress(progress, share);
    if (failure) return this.#giveUp(failure);
    const waiting = this.#waiting.get(call);
    this.#waiting.delete(call);
    if (error) waiting?.reject(new Error(error));
    else waiting?.resolve(answer);
    if (isFatal) {
      this.#worker.terminate();
      this.#worker = this.#start();
      for (const { request } of this.#waiting.values()) this.#worker.postMessage(request);
    }
  }

  /** @param {string} reason */
  #giveUp(reason) {
    this.#failure = reason;
    const message = `The checker could not start: ${reason}. Load the page again, from a web server.`;
    this.#progress(message, 1);
    for (const { reject } of this.#waiting.values()) reject(new Error(message));
    this.#waiting.clear();
  }
}
