"""The words and marks in which a phase is explained.

An explanation covers all occurrences of a phase at once: every array's first axis runs over them (the rows),
and its second over the creatures. A plain number, or an axis of length 1, is shared.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cached_property, singledispatch
from typing import Any, Literal

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.objective import Box
from swarm.core.population import Trial
from swarm.core.trace import Phase

Source = Any  # a number, or an array of (rows), (rows, N) or (rows, N, 2)
Tone = Literal["creature", "guide", "good", "bad"]


@dataclass(frozen=True)
class PhaseRows:
    """Every occurrence of one phase in a run, or in a stretch of it over which the options stay the same."""

    records: Sequence[Phase]
    method: Any
    box: Box  # the whole one
    frames: Indices  # where in the trace the rows are
    iteration: Indices
    before: Floats
    after: Floats
    value_before: Floats
    value_after: Floats
    sign: int = 1  # the landscape's
    top: float = 0  # no minimised value in the box is much above it, and none in the run

    @cached_property
    def phase(self) -> Any:
        """The records as one, each field stacked over the rows."""
        return stack(self.records)

    @property
    def size(self) -> int:
        return int(self.before.shape[1])

    @property
    def ids(self) -> Indices:
        return np.arange(self.size)

    @property
    def improved(self) -> Mask:
        return self.value_after < self.value_before

    @property
    def moved(self) -> Mask:
        return differs(self.before, self.after)

    def as_shown(self, values: Floats) -> Floats:
        """Minimised values as the user knows them."""
        return values if self.sign > 0 else -values

    def position_of(self, who: Indices) -> Floats:
        return np.take_along_axis(self.before, who[..., None], axis=1)


@dataclass(frozen=True)
class Mark:
    kind: Literal["arrow", "spot", "circle", "halo", "links", "box"]
    label: str
    tone: Tone
    sources: dict[str, Source]
    when: Source = None
    followed_only: bool = False
    style: dict[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class StoryLine:
    text: str
    values: dict[str, Source] = field(default_factory=dict)
    when: Source = None
    left: str | None = None
    result: Source = None
    set_by: dict[str, str] = field(default_factory=dict)
    sums: Sequence[Source] = ()  # its value up to each term, where the player cannot work that out


@dataclass(frozen=True)
class Explanation:
    captions: Sequence[str]  # one a row
    marks: Sequence[Mark] = ()
    story: Sequence[StoryLine] = ()
    jump: bool = False
    gist: str = ""  # the phase in a few words, which stand while the film plays


@dataclass(frozen=True)
class Curve:
    label: str
    values: Floats  # one a frame
    log: bool = False
    beside: tuple[str, Floats] | None = None  # a second line, with its name


@dataclass(frozen=True)
class Lens:
    """What is shown while one option's slider is held."""

    words: str
    curve: Curve | None = None  # the option asks for it with its own name as its `curve`
    marks: Sequence[Mark] = ()  # over the run's end; they have one row
    # Or else, in place of the whole run: the phase in which the option acts, with the marks that have these labels.
    phase_marks: Sequence[str] = ()


@dataclass(frozen=True)
class Backdrop:
    """What a family shows in every phase. The rows of these marks are frames."""

    curve: Curve | None = None
    marks: Sequence[Mark] = ()
    lenses: Mapping[str, Lens] = field(default_factory=dict)  # by option


RowsByPhase = dict[type[Phase], PhaseRows]


@singledispatch
def explain(phase: Phase, rows: PhaseRows) -> Explanation:
    """Each family registers its phases. Any other is explained by what can be seen of it."""
    return Explanation(
        captions(lambda moved, better: f"{some(moved, 'moves', 'move')}; {landing(better)}", rows.moved, rows.improved),
        [arrow("Move", rows.before, rows.after, rows.moved)],
    )


@singledispatch
def destination(phase: Phase, before: Floats, after: Floats) -> Floats:
    """Where one occurrence of a phase sends each creature, or would if the move were kept."""
    trial = getattr(phase, "trial", None)
    return after if trial is None else np.where(trial.tried[:, None], trial.point, before)


@singledispatch
def backdrop(method: object, by_phase: RowsByPhase, frames: int) -> Backdrop:
    return Backdrop()


def stack(records: Sequence[Any]) -> Any:
    """Dataclasses of one kind as a single one, whose fields have a first axis over them."""
    first = records[0]
    if not is_dataclass(first):
        try:
            return np.array(records)
        except ValueError:  # an option changed in mid-run, and this field's shape with it
            return None
    return type(first)(*(stack([getattr(record, f.name) for record in records]) for f in fields(first)))  # type: ignore[misc]


def per_frame(values: Source, rows: PhaseRows, frames: int, first: Source = np.nan) -> Floats:
    """A value for each row, as one for each frame: it stands until the phase comes round again."""
    padded = np.concatenate([np.broadcast_to(first, values.shape[1:])[None], values])
    spread: Floats = padded[np.searchsorted(rows.frames, np.arange(frames), side="right")]
    return spread


def arrow(
    label: str, start: Source, end: Source, when: Source = None, tone: Tone = "creature", *, followed_only: bool = False
) -> Mark:
    dashed = tone in ("guide", "bad")  # solid arrows are moves that really happen
    return Mark("arrow", label, tone, {"start": start, "end": end}, when, followed_only, {"dashed": dashed})


def spot(
    label: str, at: Source, shape: str, when: Source = None, tone: Tone = "guide", *, followed_only: bool = False
) -> Mark:
    return Mark("spot", label, tone, {"at": at}, when, followed_only, {"shape": shape})


def circle(
    label: str,
    at: Source,
    radius: Source,
    when: Source = None,
    tone: Tone = "guide",
    *,
    radius_before: Source = None,
    followed_only: bool = False,
) -> Mark:
    return Mark(
        "circle", label, tone, {"at": at, "radius": radius, "radius_before": radius_before}, when, followed_only
    )


def search_box(old: Box, new: Box, rows: PhaseRows, frames: int) -> Mark:
    """A box that the phase changes, shown in every frame."""
    low, high = per_frame(new.low, rows, frames, old.low[0]), per_frame(new.high, rows, frames, old.high[0])
    return Mark("box", "Search box", "creature", {"low": low[:, None], "high": high[:, None]})


def say(text: str, when: Source = None, **values: Source) -> StoryLine:
    return StoryLine(text, values, when)


def equation(
    left: str, right: str, values: dict[str, Source], result: Source, when: Source = None, **set_by: str
) -> StoryLine:
    """A name that is an option's symbol lights up with its slider. `set_by` ties others to one, as `visual="p"`."""
    return StoryLine(right, values, when, left, result, {name: option for option, name in set_by.items()})


def wall(aim: Floats, point: Floats, when: Source = True) -> StoryLine:
    return say("That is outside the box, so it is cut back to {point}.", differs(aim, point) & when, point=point)


def trial_marks(what: str, rows: PhaseRows, trial: Trial) -> list[Mark]:
    return [
        arrow(f"{what} kept", rows.before, trial.point, trial.kept, "good"),
        arrow(f"{what} undone", rows.before, trial.point, trial.tried & ~trial.kept, "bad"),
    ]


def trial_story(rows: PhaseRows, trial: Trial, when: Source = True) -> Iterator[StoryLine]:
    """Where the trial landed, and why it was kept or undone."""
    new, old, tried = trial.value, rows.value_before, trial.tried & when
    yield wall(trial.aim, trial.point, tried)
    shown = {"new": rows.as_shown(new), "old": rows.as_shown(old)}
    yield say("The value there, {new}, beats {old}: kept.", tried & trial.kept & (new < old), **shown)
    yield say("The value there, {new}, is just as good: kept.", tried & trial.kept & (new == old), **shown)
    yield say(
        "The value there, {new}, is worse than {old}, but it moves there all the same.",
        trial.kept & (new > old),
        **shown,
    )
    yield say("The value there, {new}, does not beat {old}: undone.", tried & ~trial.kept, **shown)


def differs(a: Floats, b: Floats) -> Mask:
    unequal: Mask = a != b
    return unequal[..., 0] | unequal[..., 1]


def captions(write: Callable[..., str], *masks: Mask) -> list[str]:
    """One caption a row, written from how many creatures each mask holds."""
    return [write(*counts) for counts in zip(*(mask.sum(axis=1).tolist() for mask in masks), strict=True)]


def some(count: int, one: str, many: str) -> str:
    """ "1 follows", "31 follow"."""
    return f"{count:,} {one if count == 1 else many}"


def landing(better: int) -> str:
    return f"{some(better, 'lands', 'land')} somewhere better." if better else "none lands anywhere better."


def sentences(*parts: object) -> str:
    """Join the parts that apply: `count and "..."` drops out when the count is 0."""
    return " ".join(part[0].upper() + part[1:] for part in parts if isinstance(part, str) and part)
