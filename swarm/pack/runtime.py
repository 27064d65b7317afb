"""What the lab file's workers run: Pyodide with Python's library and NumPy, and our own code with its libraries."""

import gzip
import json
import re
from collections.abc import Iterator, Mapping
from importlib.metadata import distribution
from pathlib import Path

from swarm.film.packing import digest
from swarm.pack.bytecode import Files, compiled, unzipped, zipped
from swarm.pack.parts import NUMPY, PYODIDE, Progress, cache_folder, pyodide_files
from swarm.paths import ASSETS, PACKAGE, PACKED, ROOT

# Each pure-Python library that the lab file imports, and its package.
LIBRARIES = {
    "cachetools": "cachetools",
    "markdown-it-py": "markdown_it",
    "mdurl": "mdurl",
    "latex2mathml": "latex2mathml",
}

# The larger parts of Python's library that nothing in the lab can reach.
_UNUSED_OF_PYTHON = re.compile(
    r"(_pyrepl|multiprocessing|unittest|xmlrpc|wsgiref|dbm|sqlite3|pdb|bdb|doctest|pydoc|imaplib|mailbox|smtplib|ftplib"
    r"|poplib|email|http|ssl|argparse|optparse|configparser|plistlib|pstats|c?[Pp]rofile|trace|tracemalloc|modulefinder"
    r"|pickletools|_pyio|_pydatetime|tarfile|wave|socketserver|zoneinfo|xml/dom|html/parser|logging/(config|handlers)"
    r"|asyncio/(windows_\w+|proactor_events|tools|__main__)|concurrent/(interpreters|futures/(process|interpreter))"
    r"|encodings/(?!__init__|aliases|utf_|ascii|latin_1|cp437|cp1252|idna|\w*unicode_escape)\w+)\b"
)
_UNUSED_OF_NUMPY = re.compile(
    r"/(tests|testing|f2py|fft|_examples|_pyinstaller)/|(?<!_multiarray)_tests\.|lapack_lite|conftest"
)
_ONLY_IN_THE_APP = re.compile(
    r"swarm/(_app|cli|ui|server|workers|papers|notebook|pack|export/pictures)/|swarm/solar/(benchmarks|reading/(curve_file|workbook))"
)
_OUR_DATA = ("scenes.toml", "lessons/*.toml", "demos/*.toml", "families/*.md", "sketches/*.svg")
_FORMAT = 2  # of the cached archive


def python_archive(progress: Progress) -> bytes:
    """Pyodide, Python's library and NumPy as one compressed archive. It is made once, and then cached."""
    recipe = digest(_FORMAT, PYODIDE.sha256, NUMPY.sha256, _UNUSED_OF_PYTHON.pattern, _UNUSED_OF_NUMPY.pattern)
    if (cached := cache_folder() / f"python-{recipe}.gz").is_file():
        return cached.read_bytes()
    progress("Compiling Python's library and NumPy. This too is needed only once.")
    pyodide = pyodide_files()
    library = unzipped(pyodide["python_stdlib.zip"])
    wanted = {name: file for name, file in library.items() if not _UNUSED_OF_PYTHON.match(name)}
    wanted["urllib/request.py"] = b""  # xml.sax.saxutils imports it, and it would bring in a whole web client
    wanted |= {
        f"lab/{name}": file
        for name, file in unzipped(NUMPY.path.read_bytes()).items()
        if name.endswith((".py", ".so")) and not _UNUSED_OF_NUMPY.search(name)
    }
    made = compiled(wanted, pyodide)
    numpy = {name: file for name, file in made.items() if name.startswith("lab/")}
    lock = json.dumps(json.loads(pyodide["pyodide-lock.json"]) | {"packages": {}}).encode()
    library_zip = zipped({name: file for name, file in made.items() if name not in numpy})
    archive = _archive(pyodide | {"python_stdlib.zip": library_zip, "pyodide-lock.json": lock} | numpy)
    (unfinished := cached.with_suffix(f".{digest(id(archive))}")).write_bytes(archive)
    unfinished.replace(cached)
    return archive


def own_archive(packed: Mapping[str, bytes]) -> bytes:
    """Our code, its libraries and its data as one compressed archive. `packed` has the teacher's files, by name."""
    files = {name: file for name, file in _files_of(PACKAGE) if not _ONLY_IN_THE_APP.match(name)}
    for library, package in LIBRARIES.items():
        files |= dict(_files_of(Path(str(distribution(library).locate_file(package)))))
    files["latex2mathml/__init__.py"] = b""  # it only looks up its version, which is slow
    for path in (path for pattern in _OUR_DATA for path in sorted(ASSETS.glob(pattern))):
        files[path.relative_to(ROOT).as_posix()] = path.read_bytes()
    files |= {f"{PACKED.name}/{name}": content for name, content in packed.items()}
    return _archive(compiled({f"lab/{name}": content for name, content in files.items()}, pyodide_files()))


def _files_of(package: Path) -> Iterator[tuple[str, bytes]]:
    """A package's Python and text files, each with its path from the package's name on."""
    for path in sorted(package.rglob("*")):
        if path.suffix in (".py", ".txt"):
            yield path.relative_to(package.parent).as_posix(), path.read_bytes()


def _archive(files: Files) -> bytes:
    """A line of JSON with each file's size, and then their bytes, all gzipped. `assets/lab/worker.js` reads it."""
    sizes = json.dumps({name: len(content) for name, content in files.items()}).encode()
    return gzip.compress(b"".join([sizes, b"\n", *files.values()]), mtime=0)
