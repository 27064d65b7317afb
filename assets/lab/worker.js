// @ts-check
/** A Web Worker that runs our Python. It is started from a data: address, so it can import no other module of ours. */

/** @param {string} base64 */
function bytesOf(base64) {
  const native = /** @type {{fromBase64?: (text: string) => Uint8Array<ArrayBuffer>}} */ (Uint8Array).fromBase64;
  if (native) return native(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The files of an archive that `swarm/pack/runtime.py` wrote. @param {string} base64 */
async function filesIn(base64) {
  const stream = new Response(bytesOf(base64)).body?.pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let end = bytes.indexOf("\n".charCodeAt(0)) + 1;
  /** @type {[string, number][]} */
  const sizes = Object.entries(JSON.parse(new TextDecoder().decode(bytes.subarray(0, end))));
  return Object.fromEntries(sizes.map(([name, size]) => [name, bytes.slice(end, (end += size))]));
}

/** @param {string} kind @param {string|Uint8Array} content */
function post(kind, content = "") {
  postMessage({ kind, content }, { transfer: typeof content === "string" ? [] : [content.buffer] });
}

/** @param {{archives: string[], isHelper: boolean}} orders @returns {Promise<(kind: string, content: unknown) => void>} */
async function start({ archives, isHelper }) {
  /** @type {Record<string, Uint8Array<ArrayBuffer>>} */
  let files = Object.assign({}, ...(await Promise.all(archives.map(filesIn))));
  const text = (/** @type {string} */ name) => new TextDecoder().decode(files[name]);
  // Without a name of its own, a module's whole source would stand in every line of a stack trace.
  const load = (/** @type {string} */ name) => import(`data:text/javascript,${encodeURIComponent(`${text(name)}\n//# sourceURL=${name}`)}`);
  // Pyodide fetches its files. Here they come from the archive, and nothing can reach the network.
  globalThis.fetch = async (address) => new Response(files[String(address).split("/").at(-1) ?? ""], { headers: { "content-type": "application/wasm" } });
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(["pyodide.mjs", "pyodide.asm.mjs"].map(load));
  const python = await loadPyodide({ indexURL: "https://lab.invalid/", createPyodideModule, lockFileContents: text("pyodide-lock.json") });
  for (const [name, content] of Object.entries(files).filter(([each]) => each.startsWith("lab/"))) {
    python.FS.mkdirTree(`/${name.slice(0, name.lastIndexOf("/"))}`);
    python.FS.writeFile(`/${name}`, content, { canOwn: true });
  }
  files = {};
  python.runPython("import gc, sys; gc.disable(); sys.path.insert(0, '/lab')"); // the imports make no garbage
  return python.pyimport("swarm.lab.start").start(isHelper, post);
}

addEventListener("message", async ({ data: orders }) => {
  try {
    const receive = await start(orders);
    addEventListener("message", ({ data: { kind, content } }) => {
      try {
        receive(kind, content);
      } catch (error) {
        post("error", String(error));
      }
    });
    post("started");
  } catch (error) {
    console.error(error);
    post("failed", String(error).trim().split("\n").at(-1)); // a traceback ends with its cause
  }
}, { once: true });
