// @ts-check
/**
 * Starts the two workers, and passes messages on. Each has a kind and a content, which is text or bytes.
 * `swarm/lab/engine.py` answers them in the first worker.
 *   - To the first: question (on the line), report (of commands), download (a file's name), helper (the second worker
 *     has started), and outcome (of its job).
 *   - From the first: reply, page, file, and job (for the second).
 *   - From both: started, failed (to start), and error.
 */

/** @typedef {(kind: string, content: any) => void} Post */

const CUT_SHORT = "The file is incomplete. Download it again.";
const NO_WORKER = "This browser, or the site that shows the file, does not let it start a Web Worker.";
const NO_WEBASSEMBLY = "WebAssembly is switched off in this browser, as it is in an iPhone's Lockdown Mode.";

/** Python and our code in Base64, once the browser has read the file to its end. */
export async function readArchives() {
  if (document.readyState === "loading") await new Promise((loaded) => addEventListener("DOMContentLoaded", loaded));
  if (!document.getElementById("end")) throw new Error(CUT_SHORT);
  return ["python", "own"].map((id) => {
    const element = /** @type {HTMLScriptElement} */ (document.getElementById(id));
    element.remove();
    return element.text;
  });
}

/**
 * @param {string} source That of `worker.js`. @param {string[]} archives @param {boolean} isHelper @param {Post} hear
 * @returns {Promise<Post>} Once it has started.
 */
export function startWorker(source, archives, isHelper, hear) {
  return new Promise((resolve, reject) => {
    if (typeof WebAssembly !== "object") throw new Error(NO_WEBASSEMBLY);
    // From disk, Chromium starts a module worker only from a data: address.
    const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });
    worker.onerror = ({ message }) => reject(new Error(message || NO_WORKER));
    worker.onmessage = ({ data: { kind, content } }) => {
      if (kind === "started") resolve((sent, what) => worker.postMessage({ kind: sent, content: what }));
      else if (kind === "failed") reject(new Error(content));
      else hear(kind, content);
    };
    worker.postMessage({ archives, isHelper });
  });
}

/**
 * @param {string} source @param {Post} hear Gets what is meant for the page, and `failed` if the helper does not start.
 * @returns {Promise<Post>} To the first worker. The helper starts after it, so as not to slow it.
 */
export async function startEngine(source, hear) {
  const archives = await readArchives();
  /** @type {Post} */
  let toHelper;
  const toEngine = await startWorker(source, archives, false, (kind, content) => (kind === "job" ? toHelper : hear)(kind, content));
  startWorker(source, archives.splice(0), true, (kind, content) => (kind === "outcome" ? toEngine : hear)(kind, content)).then(
    (post) => {
      toHelper = post;
      toEngine("helper", "");
    },
    ({ message }) => hear("failed", message),
  );
  return toEngine;
}
