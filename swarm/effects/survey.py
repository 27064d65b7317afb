"""What a player wants to know about its runs, the work that this takes, and what is known so far.

`assets/player/effects/types.js` describes the question and the answer.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace

from swarm.batches.grouping import runs_at_once
from swarm.core.checks import one_of
from swarm.core.fields import Fields, as_text, read_strictly
from swarm.effects.samples import SEEDS, Bands, Sample, Task, known
from swarm.effects.strips import FEW, MANY, MOST, Strip
from swarm.effects.verdict import Judge
from swarm.film.building import Json
from swarm.scenario.comparison import TOLERANCE, read_subject, runs_of
from swarm.scenario.run import SEED, Scenario, measure_on, take_measure
from swarm.studies.tuning import REPEATS, tunable, value_of

STEPS = range(4)  # the sentence, sketches of the strips, the strips and bands, and the rest of a dial
# In the units of `_work`. An opening scene has 2,400.
_LIGHT = 5000
_LARGE = 10_000
_UNLIKE = ("seed", "landscape", "formula", "goal", "box", "clock", "panels")  # results before and after do not compare


@dataclass(frozen=True)
class Job:
    tasks: tuple[Task, ...]
    priority: int  # 0 is as urgent as a picture, and from 2 on it can wait for an idle moment


@dataclass(frozen=True)
class Edit:
    field: str
    title: str
    many: tuple[Sample, Sample]  # before and after
    own: tuple[Sample, Sample]


@dataclass(frozen=True)
class Survey:
    judge: Judge
    edit: Edit | None
    strips: dict[str, Strip]  # by the slider's field
    bands: list[Bands]  # one for each panel
    on_request: bool  # the swarm is large, and nobody has asked yet

    def jobs(self, step: int) -> list[Job]:
        """What is left of one of the `STEPS` of the work, which come in the order in which they are wanted."""
        strips = self.strips.values()
        if self.on_request:
            return []
        if step == 0:
            return _jobs([*self.edit.many, *self.edit.own], 0) if self.edit else []
        if step == 1:
            return _jobs([each for strip in strips if not strip.results()[0] for each in strip.sketch().values()], 1)
        fine = [job for strip in strips for job in _jobs([*strip.samples(MANY if step == 2 else MOST).values()], 2)]
        return fine + [job for each in self.bands for job in _jobs([each], 2)]

    def answer(self) -> Json:
        return {
            "next": next((step for step in STEPS if self.jobs(step)), None),
            "on_request": self.on_request,
            "strips": {name: strip.drawn(self.judge.measure) for name, strip in self.strips.items()},
            "bands": [known(each) for each in self.bands],
            "verdict": self.edit and self._verdict(self.edit),
        }

    def _verdict(self, edit: Edit) -> Json | None:
        many, own = ((known(before), known(after)) for before, after in (edit.many, edit.own))
        if not all((*many, *own)):
            return None
        verdict = self.judge.verdict(many, own)
        stops = self.strips[edit.field].results()[0] if edit.field in self.strips else {}
        flat = verdict.kind in ("unclear", "same") and len(stops) >= MANY and self.judge.is_flat([*stops.values()])
        return asdict(verdict) | {"field": edit.field, "title": edit.title, "flat": flat}


def survey_of(
    fields: Mapping[str, str],
    asks: Mapping[str, str],
    sliders: Sequence[str],
    before: Mapping[str, str] | None = None,
    requested: bool = False,
) -> Survey:
    runs, asked = _runs(fields), Fields(asks)
    place = next(iter(runs.values())).place
    # The seeds are not the visitor's own, so that all can share the runs. Only Tune names its seeds.
    seed, seeds = asked.take_parameter(SEED), max(SEEDS, asked.take_parameter(REPEATS))
    tolerance = asked.take_parameter(TOLERANCE)

    def many(run: Scenario) -> Sample:
        return Sample(replace(run, seed=seed), seeds, tolerance)

    large = any(_work(run) > _LARGE for run in runs.values())
    stops = FEW if large else MOST if "dial" in asks else MANY
    sweepable = {prefix + option: (run, option) for prefix, run in runs.items() for option in tunable(run.method)}
    chosen = {name: sweepable[one_of("slider", name, sweepable)] for name in sliders}
    edit = None
    if before is not None and (edited := _edited(before, fields)):
        field, was, now = edited
        own = Sample(was, 1, tolerance), Sample(now, 1, tolerance)
        edit = Edit(field, _title(field, was, now), (many(was), many(now)), own)
    return Survey(
        Judge(measure_on(place, take_measure(asked)), place),
        edit,
        {name: Strip(many(run), option, stops) for name, (run, option) in chosen.items()},
        [Bands(many(run).run, SEEDS) for run in runs.values()],
        not requested and (large or bool(edit and _work(edit.many[0].run) > _LARGE)),
    )


def _runs(fields: Mapping[str, str]) -> dict[str, Scenario]:
    """By the prefix of their fields."""
    return {f"{letter}.".lstrip("."): run for letter, run in runs_of(read_strictly(read_subject, fields)).items()}


def _edited(before: Mapping[str, str], fields: Mapping[str, str]) -> tuple[str, Scenario, Scenario] | None:
    """The field and the run, if only one of each has changed. A new scene is no edit."""
    changed = [name for name in {*before, *fields} if before.get(name) != fields.get(name)]
    if len(changed) == 1 and changed[0] not in _UNLIKE:
        with suppress(ValueError):  # the edit may have mended a wrong value
            pairs = [
                pair for pair in zip(_runs(before).values(), _runs(fields).values(), strict=True) if len({*pair}) > 1
            ]
            if len(pairs) == 1:
                return changed[0], *pairs[0]
    return None


def _title(field: str, was: Scenario, now: Scenario) -> str:
    letter, _, option = field.rpartition(".")
    if not (parameter := tunable(now.method).get(option)):
        return ""
    values = " → ".join(as_text(value_of(run, option)) for run in (was, now))
    return f"{letter.upper()} · " * bool(letter) + f"{parameter.title} {values}"


def _work(run: Scenario) -> float:
    """Agents times iterations, and more where so many must look at each other."""
    return min(run.population * run.iterations, run.budget or float("inf")) * max(1, run.population / 100)


def _jobs(tasks: Sequence[Task], priority: int) -> list[Job]:
    """For those that are missing. Heavy ones go one by one and wait longer, so that they hold up nobody's slider."""
    missing = tuple(task for task in dict.fromkeys(tasks) if known(task) is None)
    work = max((_work(task.run) * task.seeds / SEEDS for task in missing), default=0)
    if work <= _LIGHT and all(runs_at_once(task.run) > 1 for task in missing):
        return [Job(missing, priority)] if missing else []
    return [Job((task,), priority + 1 + (work > _LARGE)) for task in missing]
