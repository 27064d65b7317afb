"""The papers' experiments and figures, read from `assets/papers`."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, cached_property
from math import isfinite
from statistics import median_low
from typing import Any

from swarm.algorithms import METHODS
from swarm.core.checks import one_of
from swarm.landscapes import CATALOGUE
from swarm.papers.protocol import Protocol
from swarm.paths import ASSETS
from swarm.solar.benchmarks import BENCHMARKS

FOLDER = ASSETS / "papers"
PAPERS = ("cso", "icso", "sccso", "igso", "agsccs")
_FEWEST_DIGITS = 3


@dataclass(frozen=True)
class Figures:
    mean: float | None = None
    deviation: float | None = None
    best: float | None = None
    success: float | None = None


@dataclass(frozen=True)
class Spread:
    """A setting that was ours to choose, and the values over which we show a column's results."""

    column: str
    option: str
    values: tuple[float | str, ...]
    why: str


@dataclass(frozen=True)
class Cell:
    column: str
    published: Figures
    protocol: Protocol
    shifted: Protocol | None
    fitted: bool = False  # we chose one of its settings because that fits the published figures
    same_as: str = ""  # the column of whose figures this is a second reading
    spread: Spread | None = None

    @property
    def protocols(self) -> tuple[Protocol, ...]:
        return (self.protocol, self.shifted) if self.shifted else (self.protocol,)

    @property
    def variants(self) -> dict[float | str, Protocol]:
        """Its protocol with each value of its spread. One of them is its own."""
        if self.spread is None:
            return {}
        method, options = self.protocol.method, dict(self.protocol.options)
        return {
            value: replace(self.protocol, options=_all_options(method, options | {self.spread.option: value}))
            for value in self.spread.values
        }


@dataclass(frozen=True)
class Row:
    label: str
    cells: tuple[Cell, ...]
    optimum: float  # the function's; 0 for a misfit
    # What the paper's own box allows, where that is narrower than from the optimum upwards.
    lowest: float | None
    highest: float | None
    scored: bool
    note: str


@dataclass(frozen=True)
class Table:
    number: str
    title: str
    measure: str  # "value", "error" (the value less the optimum's) or "iterations" (to come within the tolerance)
    runs: int
    tolerance: float | None
    assumed: str
    note: str
    rows: tuple[Row, ...]

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(cell.column for row in self.rows for cell in row.cells))

    @cached_property
    def digits(self) -> int:
        """How many significant digits it usually prints."""
        means = [mean for row in self.rows for cell in row.cells if (mean := cell.published.mean) and isfinite(mean)]
        return max(_FEWEST_DIGITS, median_low([*map(digits_of, means)] or [0]))


@dataclass(frozen=True, eq=False)
class Paper:
    id: str
    name: str
    citation: str
    title: str
    claim: str
    finding: str  # ours, in a sentence
    tables: tuple[Table, ...]
    statistics: tuple[dict[str, Any], ...]

    def table(self, number: str) -> Table:
        tables = {table.number: table for table in self.tables}
        return tables[one_of("table", number, tables)]


def digits_of(printed: float) -> int:
    return len(Decimal(repr(printed)).normalize().as_tuple().digits)


@cache
def paper(id: str) -> Paper:
    data = tomllib.loads((FOLDER / f"{one_of('paper', id, PAPERS)}.toml").read_text("utf-8"))
    spreads = {each["column"]: Spread(**each | {"values": tuple(each["values"])}) for each in data.get("spreads", ())}
    tables = tuple(_table(table | {"spreads": spreads}) for table in data["tables"])
    statistics = tuple(data.get("statistics", ()))
    return Paper(id, data["name"], data["citation"], data["title"], data["claim"], data["finding"], tables, statistics)


def _table(table: dict[str, Any]) -> Table:
    return Table(
        number=table["number"],
        title=table["title"],
        measure=table["measure"],
        runs=table["runs"],
        tolerance=table.get("tolerance"),
        assumed=table.get("assumed", ""),
        note=table.get("note", ""),
        rows=tuple(_row(table, row) for row in table["rows"]),
    )


def _row(table: dict[str, Any], row: dict[str, Any]) -> Row:
    id, dim = row["landscape"], row["dim"]
    entry = CATALOGUE.get(id)
    name = f"{entry.name}, {dim:,}-D" if entry else BENCHMARKS[id].name
    return Row(
        label=row.get("label", name),
        cells=tuple(_cells(table, row)),
        optimum=entry.optimum_value_in(dim) if entry else 0,
        lowest=row.get("lowest"),
        highest=row.get("highest"),
        scored=row.get("scored", True),
        note=row.get("note", ""),
    )


def _cells(table: dict[str, Any], row: dict[str, Any]) -> Iterator[Cell]:
    for name, column in table["columns"].items():
        if name not in row["published"]:
            continue
        size = table | column
        options = column.get("options", {}) | row.get("options", {}).get(name, {})
        protocol = Protocol(
            method=column["method"],
            options=_all_options(column["method"], options),
            landscape=row["landscape"],
            dim=row["dim"],
            box=(float(row["box"][0]), float(row["box"][1])) if "box" in row else None,
            population=size["population"],
            iterations=size["iterations"],
            evaluations=size.get("evaluations"),
            stop_within=table["tolerance"] if table["measure"] == "iterations" else 0,
        )
        yield Cell(
            name,
            Figures(**row["published"][name]),
            protocol,
            protocol.shifted(),
            size.get("fitted", False),
            column.get("same_as", ""),
            table["spreads"].get(name),
        )


def _all_options(method: str, options: dict[str, Any]) -> tuple[tuple[str, Any], ...]:
    return tuple(METHODS[method].with_options(options).options.items())
