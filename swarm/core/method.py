"""What a method is: frozen parameters, and the phases of one iteration."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from functools import cache
from typing import Any, ClassVar, Generic, Self, TypeVar

from swarm.core import Floats
from swarm.core.checks import refusal, shown, suggestion
from swarm.core.objective import Objective
from swarm.core.parameters import Parameter, Value, tidy
from swarm.core.population import Swarm
from swarm.core.trace import Phase

State = TypeVar("State")


@dataclass(frozen=True)
class Method(ABC, Generic[State]):
    """`State` is whatever the method remembers between iterations besides positions and values."""

    id: ClassVar[str]
    name: ClassVar[str]
    family: ClassVar[str]
    source: ClassVar[str]
    phases: ClassVar[tuple[type[Phase], ...]]  # all that an iteration can have, in order
    reconstruction: ClassVar[bool] = False  # the paper's equations were not available
    published: ClassVar[bool] = True  # or else no setting is "the paper's"
    smallest_population: ClassVar[int] = 1
    paper_population: ClassVar[int] = 50

    def __post_init__(self) -> None:
        for name, declared in self.parameters().items():
            value = getattr(self, name)
            if value is not None or declared.default is not None:
                object.__setattr__(self, name, declared.check(value))

    @classmethod
    def parameters(cls) -> Mapping[str, Parameter]:
        return _declared(cls)

    @classmethod
    def parameter_named(cls, name: str) -> Parameter:
        known = cls.parameters()
        if name not in known:
            options = ", ".join(known) or "none"
            raise ValueError(f"{cls.id} has no option {shown(name)}. Its options: {options}.{suggestion(name, known)}")
        return known[name]

    @classmethod
    def with_options(cls, options: object) -> Self:
        if not isinstance(options, Mapping):
            raise refusal("options", options, "a dict of option names and values")
        for name in options:
            cls.parameter_named(name)
        return cls(**options)

    @property
    def options(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.parameters()}

    @property
    def idle_options(self) -> frozenset[str]:
        """Those that can have no effect on this run, and so get no control."""
        return frozenset()

    @property
    def notes(self) -> tuple[str, ...]:
        """On how a typed option was read, where there is a second reading."""
        return ()

    @property
    def batch_options(self) -> tuple[str, ...] | None:
        """A method whose equations also work on a `Batch` names the options that may then be arrays.

        Its arrays then get two more axes at the end. So it must draw with `swarm.shape`, pick agents with
        `swarm.positions`, name the axis of every reduction, and not branch on a value or on one of these options.
        A subclass runs alone until it names its own. Add it to `tests/batches`, which compares it with single runs.
        """
        return None

    @classmethod
    def paper_options(cls, landscape: str, widths: Floats, population: int) -> dict[str, Any]:
        """The settings of the method's paper. Override it to work out an option whose default is None."""
        return {name: p.default if p.paper is None else p.paper for name, p in cls.parameters().items()}

    @classmethod
    def classroom_options(cls, landscape: str, widths: Floats, population: int) -> dict[str, Any]:
        """Settings under which a short run is worth watching."""
        options: dict[str, Value] = cls.paper_options(landscape, widths, population)
        for name, p in cls.parameters().items():
            chosen = p.default if p.classroom is None else p.classroom
            if isinstance(p.classroom, float):
                chosen = tidy(p.classroom * p.unit(float(widths.mean()), population))
            if chosen is not None:
                options[name] = chosen
        return options

    @classmethod
    def check_population(cls, population: int) -> None:
        if population < cls.smallest_population:
            raise refusal("population", population, f"at least {cls.smallest_population} for {cls.id}")

    def place(self, uniform: Floats, objective: Objective) -> Floats:
        """The first positions, given the uniform ones that all methods draw."""
        return uniform

    @abstractmethod
    def begin(self, swarm: Swarm) -> State:
        """The method's memory before the first iteration."""

    def resume(self, swarm: Swarm, state: State, previous: Self) -> None:
        """Bring the memory up to date when options have changed in mid-run. Needed if the state copies an option."""

    def forget(self, swarm: Swarm, state: State) -> None:
        """The optimum has moved, so drop any best points that the agents remember."""

    @abstractmethod
    def iterate(self, swarm: Swarm, state: State) -> Iterator[Phase | None]:
        """Run one iteration, yielding after each phase; None for one that is switched off."""


@cache
def _declared(method: type[Method[Any]]) -> dict[str, Parameter]:
    declared = [Parameter(f.name, f.default, **f.metadata) for f in fields(method)]  # type: ignore[arg-type]
    if not any(p.prominent for p in declared):  # or the method's page would show no slider
        declared = [replace(p, prominent=True) for p in declared]
    return {p.name: p for p in declared}
