"""The licences of all that the lab file holds and that is not ours."""

from collections.abc import Iterator
from importlib.metadata import distribution

from swarm.pack.bytecode import unzipped
from swarm.pack.parts import NUMPY, PYODIDE
from swarm.pack.runtime import LIBRARIES
from swarm.paths import ASSETS


def licences_text() -> str:
    return "\n\n\n".join(f"{title}\n{'=' * len(title)}\n\n{text.strip()}" for title, text in _licences())


def _licences() -> Iterator[tuple[str, str]]:
    """Each part's name and licence. Those that ship none get the standard text of the one that they name."""
    source = "Its source code is at https://github.com/pyodide/pyodide."
    yield PYODIDE.title, f"{source}\n\n{_standard('MPL-2.0')}"
    yield "Python, in Pyodide", _standard("Python")
    yield "Emscripten, in Pyodide", f"Copyright (c) the Emscripten authors\n\n{_standard('MIT')}"
    yield "The typeface Source Sans", f"Copyright Adobe, with Reserved Font Name 'Source'.\n\n{_standard('OFL-1.1')}"
    wheel = unzipped(NUMPY.path.read_bytes())
    yield NUMPY.title, "\n\n".join(text.decode() for name, text in wheel.items() if ".dist-info/licenses/" in name)
    for library in map(distribution, LIBRARIES):
        texts = [file.read_text("utf-8") for file in library.files or () if file.name.startswith("LICENSE")]
        author = library.metadata.json.get("author") or f"the authors of {library.name}"
        yield f"{library.name} {library.version}", "\n\n".join(texts) or f"Copyright (c) {author}\n\n{_standard('MIT')}"


def _standard(name: str) -> str:
    return (ASSETS / "licences" / f"{name}.txt").read_text("utf-8")
