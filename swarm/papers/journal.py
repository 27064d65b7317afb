"""A file of finished runs, one line of JSON each, saved as they finish so that an interruption loses none.

The first line gives the format's version. Each protocol is written out in full before its first run.
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from functools import cache
from pathlib import Path

from filelock import FileLock, Timeout

from swarm.papers.protocol import Protocol, Run
from swarm.papers.published import FOLDER, Table

FILE_NAME = "runs.jsonl"
_HEADER = {"format": "swarm-lab runs", "version": 1}
_RUN_START = b'{"protocol":'


class Results:
    """Finished runs in memory, indexed by protocol and seed."""

    def __init__(self) -> None:
        self._runs: defaultdict[str, dict[int, Run]] = defaultdict(dict)

    def add(self, run: Run) -> None:
        self._runs[run.protocol][run.seed] = run

    def of(self, protocol: Protocol) -> list[Run]:
        """Return the protocol's runs, in order of seed."""
        return [run for _, run in sorted(self._runs.get(protocol.key, {}).items())]

    def has_any(self, table: Table) -> bool:
        return any(self.of(protocol) for row in table.rows for cell in row.cells for protocol in cell.protocols)


class Journal(Results):
    """Results that are loaded from a file and appended to it. Damaged lines are counted and skipped.

    If another command might write to the same file, open it with `locked_journal`.
    """

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        content = path.read_bytes() if path.exists() else b""
        self._complete_bytes = content.rfind(b"\n") + 1  # whatever follows was cut off in mid-line
        lines = content[: self._complete_bytes].splitlines()
        if not (_decode_line(lines[0]) == _HEADER if lines else _encode_line(_HEADER).startswith(content)):
            raise ValueError(
                f"Line 1 of {path} is not the start of a version 1 file of runs. Mend it, or use another folder."
            )
        self.damaged_lines = 0
        for line in lines[1:]:
            if line.strip() and not self._load_line(line):
                self.damaged_lines += 1
                self._load_line(line[max(0, line.rfind(_RUN_START)) :])  # a whole run may follow a cut-off one

    def _load_line(self, line: bytes) -> bool:
        """Add the run on this line, if it holds one. Return False if the line is damaged."""
        match _decode_line(line):
            case {
                "protocol": str(key),
                "seed": int(seed),
                "value": float(value) | int(value),
                "iterations": int(iterations),
                "evaluations": int(evaluations),
                "seconds": float(seconds) | int(seconds),
            }:
                self.add(Run(key, seed, value, iterations, evaluations, seconds))
                return True
            case {"defines": _}:
                return True
            case other:
                return other == _HEADER  # two journals were joined

    def save(self, protocol: Protocol, run: Run) -> None:
        """Append a run to the file, after the header and its protocol if those are new. A cut-off line is dropped."""
        records: list[object] = [] if self._complete_bytes else [_HEADER]
        if not self.of(protocol):
            records.append({"defines": protocol.key, **protocol.record()})
        with self._path.open("ab") as file:
            file.truncate(self._complete_bytes)
            self._complete_bytes += file.write(b"".join(map(_encode_line, [*records, asdict(run)])))
        self.add(run)


def _encode_line(record: object) -> bytes:
    return json.dumps(record, separators=(",", ":")).encode() + b"\n"


def _decode_line(line: bytes) -> object:
    """Parse a line of JSON, or return None if it is invalid."""
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None


@contextmanager
def locked_journal(folder: Path) -> Iterator[Journal]:
    """Open the folder's journal under an exclusive lock, or raise ValueError if another process has it.

    The system frees the lock however the process ends.
    """
    folder.mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(folder / f".{FILE_NAME}.lock").acquire(timeout=0)
    except Timeout:
        raise ValueError(
            f"Another swarm-lab reproduce is writing to {folder}. Wait for it to end, or give another --output."
        ) from None
    with lock:
        yield Journal(folder / FILE_NAME)


@cache
def shipped_results() -> Results:
    """Return the results that ship with the app, which were made by `swarm-lab reproduce`."""
    return Journal(FOLDER / FILE_NAME)
