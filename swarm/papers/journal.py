"""Finished runs, a line of JSON each, saved as they come so that an interruption loses none.

The first line gives the format's version. A protocol is spelled out before its first run.
"""

import json
from collections import defaultdict
from dataclasses import asdict
from functools import cache
from pathlib import Path

from swarm.papers.protocol import Protocol, Run
from swarm.papers.published import FOLDER

FILE_NAME = "runs.jsonl"
_HEADER = {"format": "swarm-lab runs", "version": 1}


class Results:
    def __init__(self) -> None:
        self._runs: defaultdict[str, dict[int, Run]] = defaultdict(dict)

    def keep(self, run: Run) -> None:
        self._runs[run.protocol][run.seed] = run

    def of(self, protocol: Protocol) -> list[Run]:
        return [run for _, run in sorted(self._runs.get(protocol.key, {}).items())]


class Journal(Results):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        content = path.read_bytes() if path.exists() else b""
        self._whole = content.rfind(b"\n") + 1  # whatever follows was cut off in mid-line
        for number, line in enumerate(content[: self._whole].splitlines(), start=1):
            try:
                self._read(json.loads(line), first=number == 1)
            except (ValueError, TypeError):
                raise ValueError(
                    f"Line {number} of {path} is not part of a version 1 file of runs. Mend it, or use another folder."
                ) from None

    def _read(self, record: dict[str, object], first: bool) -> None:
        if first != (record == _HEADER):
            raise ValueError(record)
        if not first and "defines" not in record:
            self.keep(Run(**record))  # type: ignore[arg-type]

    def save(self, protocol: Protocol, run: Run) -> None:
        records: list[object] = [] if self._whole else [_HEADER]
        if not self.of(protocol):
            records.append({"defines": protocol.key, **protocol.record()})
        text = "".join(json.dumps(record, separators=(",", ":")) + "\n" for record in [*records, asdict(run)])
        with self._path.open("ab") as file:
            file.truncate(self._whole)
            self._whole += file.write(text.encode())
        self.keep(run)


@cache
def shipped() -> Results:
    """What `swarm-lab reproduce` gave us."""
    return Journal(FOLDER / FILE_NAME)
