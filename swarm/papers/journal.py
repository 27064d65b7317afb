"""Finished runs, a line of JSON each, saved as they come so that an interruption loses none.

The first line gives the format's version. A protocol is spelled out before its first run.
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
    def __init__(self) -> None:
        self._runs: defaultdict[str, dict[int, Run]] = defaultdict(dict)

    def keep(self, run: Run) -> None:
        self._runs[run.protocol][run.seed] = run

    def of(self, protocol: Protocol) -> list[Run]:
        return [run for _, run in sorted(self._runs.get(protocol.key, {}).items())]

    def has_any(self, table: Table) -> bool:
        return any(self.of(protocol) for row in table.rows for cell in row.cells for protocol in cell.protocols)


class Journal(Results):
    """To save runs where another command might, open it with `sole_journal`."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        content = path.read_bytes() if path.exists() else b""
        self._whole = content.rfind(b"\n") + 1  # whatever follows was cut off in mid-line
        lines = content[: self._whole].splitlines()
        if not (_record(lines[0]) == _HEADER if lines else _line(_HEADER).startswith(content)):
            raise ValueError(
                f"Line 1 of {path} is not the start of a version 1 file of runs. Mend it, or use another folder."
            )
        self.damaged_lines = 0
        for line in lines[1:]:
            if line.strip() and not self._read(line):
                self.damaged_lines += 1
                self._read(line[max(0, line.rfind(_RUN_START)) :])  # a whole run may follow the stump of another

    def _read(self, line: bytes) -> bool:
        match _record(line):
            case {
                "protocol": str(key),
                "seed": int(seed),
                "value": float(value) | int(value),
                "iterations": int(iterations),
                "evaluations": int(evaluations),
                "seconds": float(seconds) | int(seconds),
            }:
                self.keep(Run(key, seed, value, iterations, evaluations, seconds))
                return True
            case {"defines": _}:
                return True
            case other:
                return other == _HEADER  # two journals were joined

    def save(self, protocol: Protocol, run: Run) -> None:
        records: list[object] = [] if self._whole else [_HEADER]
        if not self.of(protocol):
            records.append({"defines": protocol.key, **protocol.record()})
        with self._path.open("ab") as file:
            file.truncate(self._whole)
            self._whole += file.write(b"".join(map(_line, [*records, asdict(run)])))
        self.keep(run)


def _line(record: object) -> bytes:
    return json.dumps(record, separators=(",", ":")).encode() + b"\n"


def _record(line: bytes) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None


@contextmanager
def sole_journal(folder: Path) -> Iterator[Journal]:
    """The folder's journal, for this process alone. The system frees the lock however the process ends."""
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
def shipped() -> Results:
    """What `swarm-lab reproduce` gave us."""
    return Journal(FOLDER / FILE_NAME)
