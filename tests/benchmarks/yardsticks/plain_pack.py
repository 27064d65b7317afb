"""The plainest way to put the engine into a page: source files, decoded by fetch, with no page and no second worker."""

import json
from base64 import b64encode
from gzip import compress
from importlib.metadata import distribution
from pathlib import Path

from swarm.pack.bytecode import unzipped, zipped
from swarm.pack.parts import NUMPY, pyodide_files
from swarm.paths import ROOT

_IN_THE_WORKER = """onmessage = async ({ data: files }) => {
  const text = (name) => new TextDecoder().decode(files[name]);
  const load = (name) => import(`data:text/javascript,${encodeURIComponent(text(name))}`);
  globalThis.fetch = async (url) => new Response(files[`${url}`.split("/").at(-1)], { headers: { "content-type": "application/wasm" } });
  const [{ loadPyodide }, { default: createPyodideModule }] = [await load("pyodide.mjs"), await load("pyodide.asm.mjs")];
  const lockFileContents = text("pyodide-lock.json");
  const python = await loadPyodide({ indexURL: "https://lab.invalid/", createPyodideModule, lockFileContents });
  python.unpackArchive(files["code.zip"], "zip");
  python.runPython("import swarm.film.payload, swarm.scenario.scenes, swarm.line.previews");
  postMessage("ready");
};"""
_IN_THE_PAGE = """
for (const [name, text] of Object.entries(files)) {
  const { body } = await fetch(`data:;base64,${text}`);
  files[name] = await new Response(body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });
worker.onmessage = ({ data }) => (document.documentElement.dataset.engine = data);
worker.postMessage(files, Object.values(files));
"""


def plain_page():
    numpy = unzipped(NUMPY.path.read_bytes()).items()
    code = {name: file for name, file in numpy if name.endswith((".py", ".so")) and "/tests/" not in name}
    cachetools = Path(distribution("cachetools").locate_file("cachetools"))
    for package in (ROOT / "swarm", cachetools):
        code |= {path.relative_to(package.parent).as_posix(): path.read_bytes() for path in package.rglob("*.py")}
    files = pyodide_files() | {"code.zip": zipped(code)}
    encoded = json.dumps({name: b64encode(compress(file, 6)).decode() for name, file in files.items()})
    start = f"const files = JSON.parse(document.scripts[0].text), source = {json.dumps(_IN_THE_WORKER)};"
    return f'<!doctype html><script type="text/plain">{encoded}</script><script type="module">{start}{_IN_THE_PAGE}</script>'
