"""Does a method find the optimum, or only the origin? Adapted from Kudela 2023."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

from swarm.core.tables import Row
from swarm.scenario.run import Place, Scenario
from swarm.studies.outcomes import ERROR_FLOOR, Outcome, grouped, repeated, with_settings

SEEDS = 20
FLAGGED_ABOVE = 10  # a method is flagged if the shift multiplies its median error by more than this
_SHIFT_SHARE = 0.1  # of the box's width, along each axis


@dataclass(frozen=True)
class OriginPull:
    """A method's median errors with the optimum centred and shifted. Neither is below `ERROR_FLOOR`."""

    centred: float
    shifted: float

    @property
    def ratio(self) -> float:
        return self.shifted / self.centred

    @property
    def flagged(self) -> bool:
        return self.ratio > FLAGGED_ABOVE


@dataclass(frozen=True)
class OriginCheck:
    """The study that runs each scenario with its optimum at the origin, and again a tenth of the box away."""

    subjects: tuple[Scenario, ...]

    def scenarios(self) -> list[Scenario]:
        """List the runs: for each subject, all seeds with the optimum centred, then all with it shifted."""
        return [
            run
            for subject in self.subjects
            for share in (0, _SHIFT_SHARE)
            for run in repeated(
                replace(subject, place=_with_optimum_at(subject.place, share), changes=subject.changes.of_options),
                SEEDS,
            )
        ]

    def pulls(self, outcomes: Sequence[Outcome]) -> list[OriginPull]:
        """Return each subject's centred and shifted median errors, given the outcomes of `scenarios()`."""
        errors = [median(max(run.error, ERROR_FLOOR) for run in runs) for runs in grouped(outcomes, SEEDS)]
        return [OriginPull(centred, shifted) for centred, shifted in zip(errors[::2], errors[1::2], strict=True)]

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
    """Shift the place so that its optimum lies `share` of the box's width from the origin along each axis.

    On an axis where the origin is outside the box, or too near its upper end, the box's middle is used instead.
    """
    optima = place.build().known_optima
    if optima is None:
        raise ValueError("The origin-pull check needs a landscape whose optimum is known.")
    x, y = (
        (0 if low <= 0 <= high - _SHIFT_SHARE * (high - low) else (low + high) / 2)
        + share * (high - low)
        - float(optimum)
        for (low, high), optimum in zip(place.ranges, optima[0], strict=True)
    )
    return replace(place, shift=(x, y))
