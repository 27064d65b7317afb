"""Options that take new values in mid-run, and moves of the optimum."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from swarm.core.checks import refusal, shown
from swarm.core.fields import as_text
from swarm.core.method import Method
from swarm.core.parameters import Parameter
from swarm.core.spelling import normalised

MOST_WRITTEN_CHANGES = 50
SHIFT = "shift"  # no option, but the landscape's

_ITERATION = Parameter("the iteration", 1, whole=True, low=1, high=10**12)
_OFFSET = Parameter(SHIFT, 0.0, low=-1e300, high=1e300)

Change = tuple[int, str, Any]  # from this iteration on, this option has this value


@dataclass(frozen=True)
class Changes:
    entries: tuple[Change, ...] = ()  # in the order of their iterations

    def __bool__(self) -> bool:
        return bool(self.entries)

    def __str__(self) -> str:
        return ";".join(f"{iteration}:{name}={as_text(value)}" for iteration, name, value in self.entries)

    def in_words(self) -> list[str]:
        return [f"{name} {as_text(value)} from iteration {iteration}" for iteration, name, value in self.entries]

    def at(self, iteration: int) -> dict[str, Any]:
        """The options alone."""
        return {name: value for when, name, value in self.entries if when == iteration and name != SHIFT}

    @property
    def shifts(self) -> dict[int, tuple[float, ...]]:
        return {when: value for when, name, value in self.entries if name == SHIFT}

    @property
    def of_options(self) -> Self:
        return type(self)(tuple(entry for entry in self.entries if entry[1] != SHIFT))

    def over(self, other: Self) -> Self:
        """Both, and ours where they disagree."""
        return type(self)(_in_order({(when, name): value for when, name, value in other.entries + self.entries}))

    def until(self, iteration: int) -> Self:
        """Those that have been made by that iteration."""
        return type(self)(tuple(entry for entry in self.entries if entry[0] <= iteration))

    def by_iteration(self) -> dict[int, dict[str, Any]]:
        """As `minimize` takes them."""
        shifts = {when: {SHIFT: list(shift) if len(shift) > 1 else shift[0]} for when, shift in self.shifts.items()}
        return {iteration: self.at(iteration) | shifts.get(iteration, {}) for iteration, _, _ in self.entries}


def check_changes(given: object, method: type[Method[Any]]) -> Changes:
    """From a dict of iterations and their options."""
    if not (isinstance(given, Mapping) and all(isinstance(options, Mapping) for options in given.values())):
        raise refusal("changes", given, 'a dict of iterations and their new options, such as {20: {"step": 1.5}}')
    return _checked(((when, name, value) for when, options in given.items() for name, value in options.items()), method)


def read_changes(given: object, method: type[Method[Any]] | None) -> Changes:
    """From their text in a link. Without a method, only the optimum can move."""
    if not isinstance(given, str | Changes):
        raise refusal("changes", given, "text such as 20:step=1.5;35:step=2")
    entries = []
    for part in filter(str.strip, normalised(str(given)).split(";")):
        when, colon, assignment = part.partition(":")
        name, equals, value = assignment.partition("=")
        if not (colon and equals):
            raise refusal("changes", part, "written as iteration:option=value, such as 20:step=1.5;35:step=2")
        entries.append((when, name.strip(), value.strip()))
    if len(entries) > MOST_WRITTEN_CHANGES:
        raise ValueError(f"changes may hold at most {MOST_WRITTEN_CHANGES}, not {len(entries):,}.")
    return _checked(entries, method, as_written=True)


def _checked(
    entries: Iterable[tuple[Any, Any, Any]], method: type[Method[Any]] | None, as_written: bool = False
) -> Changes:
    check = Parameter.read if as_written else Parameter.check
    values: dict[tuple[int, str], Any] = {}

    def value_of(name: str, given: Any) -> Any:
        if name == SHIFT:
            parts = given.split(",") if as_written else np.array(given, object, ndmin=1).tolist()
            return tuple(check(_OFFSET, part) for part in parts or [given])
        if method is None:
            raise ValueError(f"only shift is for all panels. For {shown(name)}, name one, as in a.changes.")
        if (declared := method.parameter_named(name)).at_start:
            raise ValueError(f"{name} acts only at the start, so it cannot change in mid-run.")
        return check(declared, given)

    try:
        for when, name, given in entries:
            iteration, value = check(_ITERATION, when), value_of(name, given)
            if (first := values.setdefault((iteration, name), value)) != value:
                raise ValueError(f"{name} has two values at iteration {iteration}: {shown(first)} and {shown(value)}.")
    except ValueError as error:
        raise ValueError(f"changes: {error}") from None
    return Changes(_in_order(values))


def _in_order(values: Mapping[tuple[int, str], Any]) -> tuple[Change, ...]:
    return tuple((iteration, name, value) for (iteration, name), value in sorted(values.items()))
