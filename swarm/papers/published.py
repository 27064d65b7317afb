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
_MIN_DIGITS = 3


@dataclass(frozen=True)
class Figures:
    """The statistics of one method on one function. Those that are not given are None."""

    mean: float | None = None
    deviation: float | None = None
    best: float | None = None
    success: float | None = None


@dataclass(frozen=True)
class Spread:
    """An option that the paper leaves open, and the values of it for which we show a column's results."""

    column: str
    option: str
    values: tuple[float | str, ...]
    why: str


@dataclass(frozen=True)
class Cell:
    """One method on one function in a published table: its figures, and the protocols with which we rerun it."""

    column: str
    published: Figures
    protocol: Protocol
    shifted: Protocol | None
    fitted: bool = False  # we chose one of its settings because that fits the published figures
    same_as: str = ""  # if set, this cell reruns that column's figures under another reading of the paper
    spread: Spread | None = None

    @property
    def protocols(self) -> tuple[Protocol, ...]:
        return (self.protocol, self.shifted) if self.shifted else (self.protocol,)

    @property
    def variants(self) -> dict[float | str, Protocol]:
        """Map each value of the cell's spread to the protocol with that value. One of them is the cell's own."""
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
    optimum: float  # the function's lowest value; 0 for a solar-cell fit
    # The range of values inside the paper's own box, where that is narrower than from the optimum upwards.
    lowest: float | None
    highest: float | None
    scored: bool  # whether our runs are judged against its figures
    note: str


@dataclass(frozen=True)
class Table:
    number: str
    title: str
    measure: str  # "value", "error" (the value less the optimum's) or "iterations" (to come within the tolerance)
    runs: int
    tolerance: float | None
    assumed: str  # what the paper leaves open and we had to assume
    note: str
    rows: tuple[Row, ...]

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(cell.column for row in self.rows for cell in row.cells))

    @cached_property
    def digits(self) -> int:
        """The number of significant digits that the table's means usually have, and at least three."""
        means = [mean for row in self.rows for cell in row.cells if (mean := cell.published.mean) and isfinite(mean)]
        return max(_MIN_DIGITS, median_low([*map(significant_digits, means)] or [0]))


@dataclass(frozen=True, eq=False)
class Paper:
    id: str
    name: str
    citation: str
    title: str
    claim: str
    finding: str  # our conclusion, in a sentence
    tables: tuple[Table, ...]
    statistics: tuple[dict[str, Any], ...]

    def table(self, number: str) -> Table:
        tables = {table.number: table for table in self.tables}
        return tables[one_of("table", number, tables)]


def significant_digits(printed: float) -> int:
    return len(Decimal(repr(printed)).normalize().as_tuple().digits)


@cache
def paper(id: str) -> Paper:
    """Load the paper with this id from its TOML file."""
    data = tomllib.loads((FOLDER / f"{one_of('paper', id, PAPERS)}.toml").read_text("utf-8"))
    spreads = {each["column"]: Spread(**each | {"values": tuple(each["values"])}) for each in data.get("spreads", ())}
    tables = tuple(_read_table(table | {"spreads": spreads}) for table in data["tables"])
    statistics = tuple(data.get("statistics", ()))
    return Paper(id, data["name"], data["citation"], data["title"], data["claim"], data["finding"], tables, statistics)


def _read_table(table: dict[str, Any]) -> Table:
    return Table(
        number=table["number"],
        title=table["title"],
        measure=table["measure"],
        runs=table["runs"],
        tolerance=table.get("tolerance"),
        assumed=table.get("assumed", ""),
        note=table.get("note", ""),
        rows=tuple(_read_row(table, row) for row in table["rows"]),
    )


def _read_row(table: dict[str, Any], row: dict[str, Any]) -> Row:
    id, dim = row["landscape"], row["dim"]
    entry = CATALOGUE.get(id)
    name = f"{entry.name}, {dim:,}-D" if entry else BENCHMARKS[id].name
    return Row(
        label=row.get("label", name),
        cells=tuple(_read_cells(table, row)),
        optimum=entry.optimum_value_in(dim) if entry else 0,
        lowest=row.get("lowest"),
        highest=row.get("highest"),
        scored=row.get("scored", True),
        note=row.get("note", ""),
    )


def _read_cells(table: dict[str, Any], row: dict[str, Any]) -> Iterator[Cell]:
    """Yield a cell for each column that has figures in this row. A column's settings override the table's."""
    for name, column in table["columns"].items():
        if name not in row["published"]:
            continue
        settings = table | column
        options = column.get("options", {}) | row.get("options", {}).get(name, {})
        protocol = Protocol(
            method=column["method"],
            options=_all_options(column["method"], options),
            landscape=row["landscape"],
            dim=row["dim"],
            box=(float(row["box"][0]), float(row["box"][1])) if "box" in row else None,
            population=settings["population"],
            iterations=settings["iterations"],
            evaluations=settings.get("evaluations"),
            stop_within=table["tolerance"] if table["measure"] == "iterations" else 0,
        )
        yield Cell(
            name,
            Figures(**row["published"][name]),
            protocol,
            protocol.shifted(),
            settings.get("fitted", False),
            column.get("same_as", ""),
            table["spreads"].get(name),
        )


def _all_options(method: str, options: dict[str, Any]) -> tuple[tuple[str, Any], ...]:
    """Return all the method's options as (name, value) pairs, with defaults for those not given."""
    return tuple(METHODS[method].with_options(options).options.items())
