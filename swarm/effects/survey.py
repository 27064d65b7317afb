"""Plans the runs behind a player's strips, bands and verdict, and reports the results so far.

`assets/player/effects/types.js` describes the request and the reply.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace

from swarm.batches.grouping import batch_capacity
from swarm.core.checks import one_of
from swarm.core.fields import Fields, as_text, read_strictly
from swarm.effects.samples import SEEDS, Bands, Sample, Task, cached_result, met_the_same_moves
from swarm.effects.strips import FEW_STOPS, MANY_STOPS, MAX_STOPS, Strip
from swarm.effects.verdict import Judge, Verdict, curve_sentence
from swarm.film.building import Json
from swarm.jobs import Priority
from swarm.scenario.comparison import TOLERANCE, read_subject, runs_of
from swarm.scenario.run import CHANGES, SEED, Scenario, applicable_measure, take_measure
from swarm.studies.tuning import REPEATS, tunable, value_of, without_changes_of

# The steps of the work, most wanted first: the verdict, coarse strips, full strips and bands, and a dial's other stops.
STEPS = range(4)
# In the units of `_run_cost`. A page's first scene costs 2,400.
_LIGHT_COST = 5000
_LARGE_COST = 10_000
# Results from before and after a change of one of these cannot be compared.
_INCOMPARABLE_FIELDS = ("seed", "landscape", "formula", "goal", "box", "clock", "panels")


@dataclass(frozen=True)
class Job:
    """Tasks that one worker computes in one call."""

    tasks: tuple[Task, ...]
    priority: Priority


@dataclass(frozen=True)
class Edit:
    """A change of one field, and the samples that compare the runs before and after it."""

    field: str
    title: str
    many: tuple[Sample, Sample]  # before and after, with many seeds
    own: tuple[Sample, Sample]  # before and after, with the visitor's own seed
    curve: str  # the one that is on show while the field's slider is in use, if it has one

    @property
    def bands(self) -> list[Bands]:
        return [Bands(sample.run, SEEDS) for sample in self.many]


@dataclass(frozen=True)
class Survey:
    """The strips, bands and verdict that one player asks for. It lists the jobs left, and reports cached results."""

    judge: Judge
    edit: Edit | None
    strips: dict[str, Strip]  # by the slider's field
    bands: list[Bands]  # one for each panel
    on_request: bool  # the swarm is large, and nobody has asked yet

    def jobs(self, step: int) -> list[Job]:
        """The jobs still to do in one of the `STEPS`. There are none while a large swarm's runs await a request."""
        strips = self.strips.values()
        if self.on_request:
            return []
        if step == 0:
            return _jobs_for([*self.edit.many, *self.edit.own], Priority.VERDICT) if self.edit else []
        if step == 1:
            sketches = [each for strip in strips if not strip.results()[0] for each in strip.sketch().values()]
            # A comparison's panels say their habits, which come with the bands and should not wait for full strips.
            habits = [job for each in self.bands if len(self.bands) > 1 for job in _jobs_for([each], Priority.SKETCH)]
            return _jobs_for(sketches, Priority.SKETCH) + habits
        fine = [
            job
            for strip in strips
            for job in _jobs_for([*strip.samples(MANY_STOPS if step == 2 else MAX_STOPS).values()], Priority.LONG)
        ]
        bands = dict.fromkeys([*self._bands_for_verdict(), *self.bands])
        return fine + [job for each in bands for job in _jobs_for([each], Priority.LONG)]

    def answer(self) -> Json:
        """The reply to the player: the strips, bands and verdict cached so far, and the next step with work left."""
        seeds = [cached_result(each) for each in self.bands]
        return {
            "next": next((step for step in STEPS if self.jobs(step)), None),
            "on_request": self.on_request,
            "strips": {name: strip.chart_data(self.judge.measure) for name, strip in self.strips.items()},
            "bands": [each and each.bands for each in seeds],
            "habits": [each and each.habit for each in seeds],
            "verdict": self.edit and self._verdict(self.edit),
        }

    def _judged(self, edit: Edit) -> Verdict | None:
        """The verdict by the strips' measure, or None until its runs are cached."""
        many, own = ((cached_result(before), cached_result(after)) for before, after in (edit.many, edit.own))
        return self.judge.verdict(many, own) if all((*many, *own)) else None

    def _bands_for_verdict(self) -> list[Bands]:
        """The bands before and after an edit that leaves the measure as it was, but may change its slider's curve."""
        edit = self.edit
        if not edit or edit.curve in ("", self.judge.measure) or not (verdict := self._judged(edit)):
            return []
        comparable = met_the_same_moves([cached_result(sample) for sample in edit.many])
        return edit.bands if verdict.kind == "unclear" and comparable else []

    def _verdict(self, edit: Edit) -> Json | None:
        """The verdict on the edit as JSON, or None until its runs are cached.

        If the measure shows no difference, the words go on to the curve that is on show, once its bands are cached.
        `flat` says that no other value of the slider would make a clear difference either.
        """
        if not (verdict := self._judged(edit)):
            return None
        bands = [found.bands for each in self._bands_for_verdict() if (found := cached_result(each))]
        if len(curves := [each[edit.curve] for each in bands if edit.curve in each]) == len(edit.many):
            verdict = replace(verdict, words=verdict.words + curve_sentence(*curves))
        stops = self.strips[edit.field].results()[0] if edit.field in self.strips else {}
        flat = (
            verdict.kind in ("unclear", "same") and len(stops) >= MANY_STOPS and self.judge.is_flat([*stops.values()])
        )
        return asdict(verdict) | {"field": edit.field, "title": edit.title, "flat": flat}


def survey_of(
    fields: Mapping[str, str],
    asks: Mapping[str, str],
    sliders: Sequence[str],
    before: Mapping[str, str] | None = None,
    requested: bool = False,
) -> Survey:
    """Plan the strips of these `sliders`, the bands and the verdict for a link's `fields`. Nothing is run yet.

    `asks` holds the measure, the tolerance and, on the Tune page, the dial and its seeds. `before` holds the fields
    before the last edit. A large swarm's runs are made only if the visitor has `requested` them.
    """
    runs, asked = _scenarios_by_prefix(fields), Fields(asks)
    place = next(iter(runs.values())).place
    # The seeds are not the visitor's own, so that all can share the runs. Only Tune names its seeds.
    seed, seeds = asked.take_parameter(SEED), max(SEEDS, asked.take_parameter(REPEATS))
    tolerance = asked.take_parameter(TOLERANCE)

    def many(run: Scenario) -> Sample:
        return Sample(replace(run, seed=seed), seeds, tolerance)

    large = any(_run_cost(run) > _LARGE_COST for run in runs.values())
    stops = FEW_STOPS if large else MAX_STOPS if "dial" in asks else MANY_STOPS
    sweepable = {prefix + option: (run, option) for prefix, run in runs.items() for option in tunable(run.method)}
    chosen = {name: sweepable[one_of("slider", name, sweepable)] for name in sliders}
    if (dial := asks.get("dial")) in chosen:  # as in the sweep that Tune downloads, its value holds for the whole run
        chosen[dial] = without_changes_of(chosen[dial][0], [dial]), dial
    edit = None
    if before is not None and (edited := _single_edit(before, fields)):
        field, was, now = edited
        own = Sample(was, 1, tolerance), Sample(now, 1, tolerance)
        curve = parameter.curve if (parameter := now.method.parameters().get(field.rpartition(".")[2])) else ""
        edit = Edit(field, _edit_title(field, was, now), (many(was), many(now)), own, curve)
    return Survey(
        Judge(applicable_measure(place, take_measure(asked)), place),
        edit,
        {name: Strip(many(run), option, stops) for name, (run, option) in chosen.items()},
        [Bands(many(run).run, SEEDS) for run in runs.values()],
        not requested and (large or bool(edit and _run_cost(edit.many[0].run) > _LARGE_COST)),
    )


def _scenarios_by_prefix(fields: Mapping[str, str]) -> dict[str, Scenario]:
    """Parse link fields into scenarios, keyed by their fields' prefix: "a.", "b." and so on, or "" for a single run."""
    return {f"{letter}.".lstrip("."): run for letter, run in runs_of(read_strictly(read_subject, fields)).items()}


def _single_edit(before: Mapping[str, str], fields: Mapping[str, str]) -> tuple[str, Scenario, Scenario] | None:
    """Return (field, scenario before, scenario after) if just one field and one run have changed, or else None.

    So a new scene does not count as an edit. Nor does a change of the problem, such as a new move of the optimum.
    """
    changed = [name for name in {*before, *fields} if before.get(name) != fields.get(name)]
    if len(changed) == 1 and changed[0] not in _INCOMPARABLE_FIELDS:
        with suppress(ValueError):  # the edit may have corrected an invalid value
            pairs = [
                pair
                for pair in zip(
                    _scenarios_by_prefix(before).values(), _scenarios_by_prefix(fields).values(), strict=True
                )
                if len({*pair}) > 1
            ]
            if len(pairs) == 1 and pairs[0][0].shifts == pairs[0][1].shifts:
                return changed[0], *pairs[0]
    return None


def _edit_title(field: str, was: Scenario, now: Scenario) -> str:
    """A label for an edit of a tunable option, such as "Stride 2 → 4" or "Stride 4 from iteration 9". Otherwise ""."""
    letter, _, option = field.rpartition(".")
    parameters, panel = tunable(now.method), f"{letter.upper()} · " if letter else ""
    if option in parameters:
        return f"{panel}{parameters[option].title} {' → '.join(as_text(value_of(run, option)) for run in (was, now))}"
    if option == CHANGES:
        for run, other, start in ((now, was, ""), (was, now, "Without ")):
            for iteration, name, value in (each for each in run.changes.entries if each not in other.changes.entries):
                if name in parameters:
                    return f"{panel}{start}{parameters[name].title} {as_text(value)} from iteration {iteration}"
    return ""


def _run_cost(run: Scenario) -> float:
    """Estimate a run's cost: agents times iterations, up to the budget, scaled up for a large swarm's many pairs."""
    return min(run.population * run.iterations, run.budget or float("inf")) * max(1, run.population / 100)


def is_light(run: Scenario) -> bool:
    """Whether many such runs can be made without holding anybody up."""
    return _run_cost(run) <= _LIGHT_COST


def _jobs_for(tasks: Sequence[Task], priority: Priority) -> list[Job]:
    """Group the uncached tasks into jobs.

    Light tasks that can be batched share one job. Otherwise each gets its own, with a lower priority, so that they hold
    up nobody's slider.
    """
    missing = tuple(task for task in dict.fromkeys(tasks) if cached_result(task) is None)
    cost = max((_run_cost(task.run) * task.seeds / SEEDS for task in missing), default=0)
    if cost <= _LIGHT_COST and all(batch_capacity(task.run) > 1 for task in missing):
        return [Job(missing, priority)] if missing else []
    lower = Priority.SHORT if priority == Priority.VERDICT and cost <= _LARGE_COST else Priority.LONG
    return [Job((task,), lower) for task in missing]
