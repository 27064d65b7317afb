"""Read named settings, typed or as text, from a link, a lesson or the command line."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from typing import Any, Self, TypeVar

from swarm.core.checks import limit_text, refusal, shown, suggestion
from swarm.core.parameters import Parameter
from swarm.core.spelling import normalised

T = TypeVar("T")


class Fields:
    """A bad field does not stop the reading: it is noted, and its default stands in."""

    def __init__(self, given: Mapping[str, object]) -> None:
        self.given = given
        self.values: dict[str, Any] = {}  # every field that was asked for
        self.defaults: dict[str, Any] = {}
        self.problems: dict[str, str] = {}
        self.prefix = ""

    def within(self, prefix: str) -> Self:
        """A view of the fields whose names begin with the prefix."""
        view = copy(self)
        view.prefix += prefix
        return view

    def take(self, name: str, default: T, read: Callable[[object], T]) -> T:
        name = self.prefix + name
        value = self.defaults[name] = default
        if name in self.given:
            try:
                value = read(self.given[name])
            except ValueError as error:
                self.problems[name] = f"{self.prefix}{error}"
        self.values[name] = value
        return value

    def take_parameter(
        self, parameter: Parameter, default: object = None, also: Callable[[Any], object] | None = None
    ) -> Any:
        """A declared field. `also` is a further check that may raise a ValueError."""

        def read(given: object) -> Any:
            value = parameter.read(given)
            if also:
                also(value)
            return value

        return self.take(parameter.name, parameter.default if default is None else default, read)

    def reject(self, name: str, problem: str) -> None:
        """Go back to the default of a field that proved wrong beside the others."""
        name = self.prefix + name
        if self.values[name] != self.defaults[name]:
            self.values[name] = self.defaults[name]
            self.problems[name] = problem

    def note_unknown(self) -> None:
        for name in self.given:
            if name not in self.values:
                self.problems[name] = f"There is no setting {shown(name)} here.{suggestion(name, self.values)}"

    def spelled_out(self) -> dict[str, str]:
        """Every value as text, so that a later change of defaults cannot alter a link."""
        return {name: as_text(value) for name, value in self.values.items() if value is not None}


def read_strictly(read: Callable[[Fields], T], given: Mapping[str, object]) -> T:
    fields = Fields(given)
    value = read(fields)
    fields.note_unknown()
    if fields.problems:
        raise ValueError(" ".join(fields.problems.values()))
    return value


def parts_of(given: object) -> Sequence[object]:
    """The values in a text such as "a,b" or in a list. Anything else is one value."""
    if isinstance(given, str):
        return normalised(given).split(",")
    return given if isinstance(given, list | tuple) else [given]


def read_pair(name: str, given: object, each: Parameter, lone: Callable[[float], tuple[float, float]]) -> Any:
    """Two numbers, as "a,b" or a list. `lone` says what a single number means."""
    try:
        numbers = tuple(each.read(part) for part in parts_of(given))
    except ValueError:
        numbers = ()
    if len(numbers) not in (1, 2):
        limits = f"from {limit_text(each.low)} to {limit_text(each.high)}"
        raise refusal(name, given, f"one or two numbers {limits}, such as -2,3")
    return lone(numbers[0]) if len(numbers) == 1 else numbers


def as_text(value: object) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, tuple):
        return ",".join(map(as_text, value))
    if isinstance(value, float):
        return repr(value).removesuffix(".0").replace("e+", "e")
    return str(value)
