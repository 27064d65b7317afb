"""A race whose rows also say how each run searched."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from swarm.core.tables import Row
from swarm.film.behaviour import stretches_of
from swarm.scenario.run import Scenario
from swarm.studies.outcomes import Outcome, outcomes_of
from swarm.studies.race import Race


@dataclass(frozen=True)
class BehaviourStudy:
    race: Race

    def scenarios(self) -> list[Scenario]:
        return self.race.scenarios()

    def table(self, measured: Sequence[tuple[Outcome, Row]]) -> list[Row]:
        """Return the race's rows with each run's figures, given what `measure_runs` made of `scenarios()`."""
        rows = self.race.table([outcome for outcome, _ in measured])
        return [row | figures for row, (_, figures) in zip(rows, measured, strict=True)]


def measure_runs(scenarios: Sequence[Scenario]) -> list[tuple[Outcome, Row]]:
    return list(zip(outcomes_of(scenarios), map(figures_of, scenarios), strict=True))


def figures_of(scenario: Scenario) -> Row:
    """Return a run's median move as a share of the box, and the shares of its tries on new ground and on a wall."""
    moves, tries, new, on_wall = [], 0, 0, 0
    for stretch in stretches_of(scenario):
        moves.append(stretch.moves)
        tries += len(stretch.tries)
        new += int(stretch.is_new.sum())
        on_wall += int(stretch.is_on_wall.sum())
    lengths = np.concatenate(moves)
    median = float(np.median(lengths)) if len(lengths) else None
    return {"median_move": median, "new_ground": new / tries, "on_wall": on_wall / tries}
