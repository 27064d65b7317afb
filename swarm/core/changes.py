"""Options that take new values in mid-run."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

from swarm.core.checks import refusal, shown
from swarm.core.fields import as_text
from swarm.core.method import Method
from swarm.core.parameters import Parameter

MOST_WRITTEN_CHANGES = 50

_ITERATION = Parameter("the iteration", 1, whole=True, low=1, high=10**12)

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
        return {name: value for when, name, value in self.entries if when == iteration}

    def until(self, iteration: int) -> Self:
        """Those that have been made by that iteration."""
        return type(self)(tuple(entry for entry in self.entries if entry[0] <= iteration))

    def by_iteration(self) -> dict[int, dict[str, Any]]:
        """As `minimize` takes them."""
        return {iteration: self.at(iteration) for iteration, _, _ in self.entries}


def check_changes(given: object, method: type[Method[Any]]) -> Changes:
    """From a dict of iterations and their options."""
    if not (isinstance(given, Mapping) and all(isinstance(options, Mapping) for options in given.values())):
        raise refusal("changes", given, 'a dict of iterations and their new options, such as {20: {"step": 1.5}}')
    return _checked(((when, name, value) for when, options in given.items() for name, value in options.items()), method)


def read_changes(given: object, method: type[Method[Any]]) -> Changes:
    """From their text in a link."""
    if not isinstance(given, str | Changes):
        raise refusal("changes", given, "text such as 20:step=1.5;35:step=2")
    entries = []
    for part in filter(str.strip, str(given).split(";")):
        when, colon, assignment = part.partition(":")
        name, equals, value = assignment.partition("=")
        if not (colon and equals):
            raise refusal("changes", part, "written as iteration:option=value, such as 20:step=1.5;35:step=2")
        entries.append((when, name.strip(), value.strip()))
    if len(entries) > MOST_WRITTEN_CHANGES:
        raise ValueError(f"changes may hold at most {MOST_WRITTEN_CHANGES}, not {len(entries):,}.")
    return _checked(entries, method, as_written=True)


def _checked(entries: Iterable[tuple[Any, Any, Any]], method: type[Method[Any]], as_written: bool = False) -> Changes:
    check = Parameter.read if as_written else Parameter.check
    values: dict[tuple[int, str], Any] = {}
    try:
        for when, name, given in entries:
            declared, iteration = method.parameter_named(name), check(_ITERATION, when)
            if declared.at_start:
                raise ValueError(f"{name} acts only at the start, so it cannot change in mid-run.")
            value = check(declared, given)
            if (first := values.setdefault((iteration, name), value)) != value:
                raise ValueError(f"{name} has two values at iteration {iteration}: {shown(first)} and {shown(value)}.")
    except ValueError as error:
        raise ValueError(f"changes: {error}") from None
    return Changes(tuple((iteration, name, value) for (iteration, name), value in sorted(values.items())))
