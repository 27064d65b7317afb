"""The link fields of the papers page."""

from dataclasses import dataclass

from swarm.core.fields import Fields
from swarm.core.parameters import Parameter
from swarm.papers.published import PAPERS, Paper, Row, Table, paper

FIRST_SEED = Parameter(
    "seed", 101, "First seed", whole=True, high=2**32 - 1, help="The shipped results use the seeds from 1 on."
)


@dataclass(frozen=True)
class Selection:
    """The paper, table and row that the Papers page shows, and the first seed of a rerun."""

    paper: Paper
    table: Table
    row: Row
    seed: int


def read_selection(fields: Fields) -> Selection:
    chosen = paper(fields.take_parameter(Parameter("paper", "icso", choices=PAPERS)))
    numbers = tuple(table.number for table in chosen.tables)
    table = chosen.table(fields.take_parameter(Parameter("table", numbers[0], choices=numbers)))
    row = fields.take_parameter(Parameter("row", 1, whole=True, low=1, high=len(table.rows)))
    return Selection(chosen, table, table.rows[row - 1], fields.take_parameter(FIRST_SEED))
