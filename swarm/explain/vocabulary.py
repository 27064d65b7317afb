"""The words and marks in which a phase is explained.

An explanation covers all occurrences of a phase at once: every array's first axis runs over them (the rows),
and its second over the creatures. A plain number, or an axis of length 1, is shared.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass, replace
from functools import cached_property, singledispatch
from typing import Any, Literal

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.objective import Box
from swarm.core.population import Trial
from swarm.core.trace import Phase
from swarm.landscapes import Landscape

Source = Any  # a number, or an array of (rows), (rows, N) or (rows, N, 2)
Tone = Literal["creature", "guide", "good", "bad"]


@dataclass(frozen=True)
class PhaseRows:
    """Every occurrence of one phase in a run, or in a stretch of it over which the options stay the same."""

    records: Sequence[Phase]
    method: Any
    box: Box  # the landscape's whole box, even if the method searches a smaller one
    frames: Indices  # each row's index in the trace
    iteration: Indices
    before: Floats
    after: Floats
    value_before: Floats
    value_after: Floats
    sign: int = 1  # the landscape's sign: -1 if the user seeks the highest point
    top: float = 0  # at least the run's highest minimised value, and roughly the highest in the box

    @cached_property
    def phase(self) -> Any:
        """All the records as one record, in which each field has a first axis over the rows."""
        return stack_records(self.records)

    @property
    def size(self) -> int:
        """The number of agents."""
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
        """Convert the engine's minimised values to the user's, by negating them if the goal is the highest point."""
        return values if self.sign > 0 else -values

    def position_of(self, who: Indices) -> Floats:
        """Return the positions, before the phase, of the agents that `who` indexes in each row."""
        return np.take_along_axis(self.before, who[..., None], axis=1)


@dataclass(frozen=True)
class Mark:
    """A shape drawn on the terrain for each creature where `when` is true. `sources` holds its geometry."""

    kind: Literal["arrow", "spot", "circle", "halo", "links", "box"]
    label: str
    tone: Tone
    sources: dict[str, Source]
    when: Source = None
    followed_only: bool = False
    style: dict[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class StoryLine:
    """A sentence or equation about the followed creature, shown where `when` is true.

    The player fills each `{name}` in `text` with that creature's entry in `values`.
    """

    text: str
    values: dict[str, Source] = field(default_factory=dict)
    when: Source = None
    left: str | None = None  # an equation's left-hand side
    result: Source = None
    set_by: dict[str, str] = field(default_factory=dict)  # from a symbol to the option whose slider highlights it
    sums: Sequence[Source] = ()  # the partial sum after each term, if the player cannot compute it


@dataclass(frozen=True)
class Condition:
    """What must hold for a phase's equation to apply, such as "{hunger} ≥ {tₕ}", and the option that it uses."""

    text: str
    option: str


@dataclass(frozen=True)
class Explanation:
    """What the player shows for one phase: captions, marks on the terrain, and the followed creature's story."""

    captions: Sequence[str]  # one for each row
    marks: Sequence[Mark] = ()
    story: Sequence[StoryLine] = ()
    jump: bool = False  # whether creatures vanish and reappear, leaving no trail
    gist: str = ""  # the phase in a few words and no symbols, for a list of rules that has no room for its equation
    key: str = ""  # the words beside its first equation in that list, which explain each {symbol} but x and y
    only_if: Condition | None = None


@dataclass(frozen=True)
class Curve:
    """A quantity of the method's own, which the player charts over the run."""

    label: str
    values: Floats  # one for each frame
    log: bool = False
    beside: tuple[str, Floats] | None = None  # a second line, with its name


@dataclass(frozen=True)
class Lens:
    """The sentence, curve and marks that are shown while one option's slider is dragged."""

    words: str
    curve: Curve | None = None  # shown if the parameter is declared with its own name as its `curve`
    marks: Sequence[Mark] = ()  # drawn over the run's last frame, so they have one row
    # If set, the player shows the phase in which the option acts, not the whole run, with the marks of these labels.
    phase_marks: Sequence[str] = ()


@dataclass(frozen=True)
class CloseUp:
    """A picture of what one option does, which takes the whole run's place while its slider is dragged.

    The marks have one row, and a column for each creature in `at`. Their labels are written on the terrain.
    """

    at: Floats  # (creatures, 2): no others are drawn
    marks: Sequence[Mark]
    facing: Source = (0, 1)  # a direction, or one for each creature
    agent: int | None = None  # which of the swarm the first of them is, if the picture is about that one


@dataclass(frozen=True)
class Backdrop:
    """The curve, marks and lenses that a method shows in every phase. These marks have a row for each frame."""

    curve: Curve | None = None
    marks: Sequence[Mark] = ()
    lenses: Mapping[str, Lens] = field(default_factory=dict)  # by option


RowsByPhase = dict[type[Phase], PhaseRows]
# It gets one occurrence of a phase, and the agent that the viewer has chosen. It gives None if they would show nothing.
CloseUpMaker = Callable[[PhaseRows, Landscape, int | None], CloseUp | None]

CLOSE_UPS: dict[tuple[type[Phase], str], CloseUpMaker] = {}


def close_up(phase: type[Phase], option: str) -> Callable[[CloseUpMaker], CloseUpMaker]:
    """Register the function that makes an option's close-up from the phase in which it acts."""
    return lambda make: CLOSE_UPS.setdefault((phase, option), make)


@singledispatch
def explain(phase: Phase, rows: PhaseRows) -> Explanation:
    """Return the explanation of all occurrences of a phase.

    Each method registers a function for each of its phases. This fallback only shows who moved and who improved.
    """
    return Explanation(
        captions(
            lambda moved, better: f"{counted(moved, 'moves', 'move')}; {landing(better)}", rows.moved, rows.improved
        ),
        [arrow("Move", rows.before, rows.after, rows.moved)],
    )


@singledispatch
def destination(phase: Phase, before: Floats, after: Floats) -> Floats:
    """Return where one occurrence of a phase sends each creature, or would send it if the move were kept."""
    trial = getattr(phase, "trial", None)
    return after if trial is None else np.where(trial.tried[:, None], trial.point, before)


@singledispatch
def backdrop(method: object, by_phase: RowsByPhase, frames: int) -> Backdrop:
    """Return what the method shows in every phase. It is empty unless the method registers a function."""
    return Backdrop()


def stack_records(records: Sequence[Any]) -> Any:
    """Merge dataclasses of one type into a single one, whose fields have a first axis over the records.

    A field whose shape varies between the records becomes None.
    """
    first = records[0]
    if not is_dataclass(first):
        try:
            return np.array(records)
        except ValueError:  # an option changed in mid-run, and this field's shape with it
            return None
    return type(first)(*(stack_records([getattr(record, f.name) for record in records]) for f in fields(first)))  # type: ignore[misc]


def per_frame(values: Source, rows: PhaseRows, frames: int, first: Source = np.nan) -> Floats:
    """Expand one value for each row into one for each frame, by repeating it until the phase next occurs.

    Frames before the first occurrence get `first`.
    """
    padded = np.concatenate([np.broadcast_to(first, values.shape[1:])[None], values])
    by_frame: Floats = padded[np.searchsorted(rows.frames, np.arange(frames), side="right")]
    return by_frame


def arrow(
    label: str, start: Source, end: Source, when: Source = None, tone: Tone = "creature", *, followed_only: bool = False
) -> Mark:
    dashed = tone in ("guide", "bad")  # solid arrows are moves that really happen
    return Mark("arrow", label, tone, {"start": start, "end": end}, when, followed_only, {"dashed": dashed})


def band(label: str, start: Source, end: Source, when: Source, tone: Tone, width: float) -> Mark:
    """Return a line with no head, for a close-up."""
    return Mark("arrow", label, tone, {"start": start, "end": end}, when, style={"headless": True, "width": width})


def weighted(mark: Mark, width: float, alpha: float = 1) -> Mark:
    """Return a mark of a close-up with a line of this width and opacity."""
    return replace(mark, style=mark.style | {"width": width, "alpha": alpha})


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
    """Return a mark that shows the search box in every frame, given the box before and after each row."""
    low, high = per_frame(new.low, rows, frames, old.low[0]), per_frame(new.high, rows, frames, old.high[0])
    return Mark("box", "Search box", "creature", {"low": low[:, None], "high": high[:, None]})


def say(text: str, when: Source = None, **values: Source) -> StoryLine:
    """Return a sentence for the story of each creature where `when` is true. `values` fill its placeholders."""
    return StoryLine(text, values, when)


def equation(
    left: str, right: str, values: dict[str, Source], result: Source, when: Source = None, **set_by: str
) -> StoryLine:
    """Return the story line `left = right = result`, in which `values` fill the placeholders of `right`.

    A symbol that belongs to an option is highlighted with that option's slider. `set_by` ties other symbols to an
    option, as in `visual="p"`.
    """
    return StoryLine(right, values, when, left, result, {name: option for option, name in set_by.items()})


def wall(aim: Floats, point: Floats, when: Source = True) -> StoryLine:
    """Return the story line that says a move was clipped to the box, for creatures whose `point` is not their `aim`."""
    return say("That is outside the box, so it is cut back to {point}.", differs(aim, point) & when, point=point)


def trial_marks(what: str, rows: PhaseRows, trial: Trial) -> list[Mark]:
    """Return two arrow marks, for the trial moves that were kept and those that were undone. `what` names the move."""
    return [
        arrow(f"{what} kept", rows.before, trial.point, trial.kept, "good"),
        arrow(f"{what} undone", rows.before, trial.point, trial.tried & ~trial.kept, "bad"),
    ]


def trial_story(rows: PhaseRows, trial: Trial, when: Source = True) -> Iterator[StoryLine]:
    """Yield the story lines that say where a trial move landed, and why it was kept or undone."""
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
    """Return, for each pair of 2D points, whether they differ in either coordinate."""
    unequal: Mask = a != b
    return unequal[..., 0] | unequal[..., 1]


def captions(write: Callable[..., str], *masks: Mask) -> list[str]:
    """Return one caption for each row, by calling `write` with the number of creatures in each mask in that row."""
    return [write(*counts) for counts in zip(*(mask.sum(axis=1).tolist() for mask in masks), strict=True)]


def counted(count: int, one: str, many: str) -> str:
    """Return the count followed by the singular or plural words, as in "1 follows" and "31 follow"."""
    return f"{count:,} {one if count == 1 else many}"


def landing(better: int) -> str:
    """Return the end of a caption, which says how many creatures land somewhere better."""
    return f"{counted(better, 'lands', 'land')} somewhere better." if better else "none lands anywhere better."


def sentences(*parts: object) -> str:
    """Capitalise and join the parts that are non-empty strings, so `count and "..."` drops out if the count is 0."""
    return " ".join(part[0].upper() + part[1:] for part in parts if isinstance(part, str) and part)
