"""Does a method find the optimum, or only the origin? Adapted from Kudela 2023."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

from swarm.core.tables import Row
from swarm.scenario.run import Place, Scenario
from swarm.studies.outcomes import ERROR_FLOOR, Outcome, grouped, repeated, with_settings

SEEDS = 20
FLAGGED_ABOVE = 10
_SHIFT = 0.1  # of the box's width, along each axis


@dataclass(frozen=True)
class Pull:
    centred: float  # median errors, floored
    shifted: float

    @property
    def ratio(self) -> float:
        return self.shifted / self.centred

    @property
    def flagged(self) -> bool:
        return self.ratio > FLAGGED_ABOVE


@dataclass(frozen=True)
class OriginCheck:
    subjects: tuple[Scenario, ...]

    def scenarios(self) -> list[Scenario]:
        return [
            run
            for subject in self.subjects
            for share in (0, _SHIFT)
            for run in repeated(
                replace(subject, place=_with_optimum_at(subject.place, share), changes=subject.changes.of_options),
                SEEDS,
            )
        ]

    def pulls(self, outcomes: Sequence[Outcome]) -> list[Pull]:
        errors = [median(max(run.error, ERROR_FLOOR) for run in runs) for runs in grouped(outcomes, SEEDS)]
        return [Pull(centred, shifted) for centred, shifted in zip(errors[::2], errors[1::2], strict=True)]

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        return [
            with_settings(
                {"method": scenario.method.id, "optimum": "shifted" if index // SEEDS % 2 else "centred"}
                | {"seed": run.seed, "error": run.error},
                scenario,
            )
            for index, (scenario, run) in enumerate(zip(self.scenarios(), outcomes, strict=True))
        ]


def _with_optimum_at(place: Place, share: float) -> Place:
    """With the optimum this share of the box from the origin; from the box's middle, if the origin has no room."""
    optima = place.build().known_optima
    if optima is None:
        raise ValueError("The origin-pull check needs a landscape whose optimum is known.")
    x, y = (
        (0 if low <= 0 <= high - _SHIFT * (high - low) else (low + high) / 2) + share * (high - low) - float(home)
        for (low, high), home in zip(place.ranges, optima[0], strict=True)
    )
    return replace(place, shift=(x, y))
