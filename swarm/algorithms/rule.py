"""A swarm that obeys a typed rule."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from swarm.algorithms.cuckoo import mantegna_sigma
from swarm.algorithms.moves import LETTERS, OTHERS, RULE, WORDS, Move, notes_on_move, read_move
from swarm.core import Floats, Indices
from swarm.core.method import Method
from swarm.core.parameters import parameter
from swarm.core.population import Swarm, Trial, others, uniform_points
from swarm.core.trace import Phase

_BETA = 1.5  # the cuckoos' Lévy exponent
_SIGMA = mantegna_sigma(_BETA)


@dataclass
class Memory:
    v: Floats
    own: Floats
    own_value: Floats


@dataclass
class Obey(Phase):
    name = "Move"
    values: dict[str, Any]  # of the words that the rule mentions
    who: dict[str, Indices]  # for those that name a creature; a leader of -1 is the best point
    result: Floats  # the trial's aim, but with any NaN still in it
    trial: Trial


def _letter(name: str, default: float) -> Any:
    return parameter(
        default, "Number", name, low=-1e12, slider=(0, 3),
        help=f"What {name} stands for in the rule. Type a value to go beyond the slider, or below 0.",
    )  # fmt: skip


@dataclass(frozen=True)
class Rule(Method[Memory]):
    id = "rule"
    name = "Your own rule"
    family = "invent"
    source = "whoever types it"
    phases = (Obey,)
    smallest_population = 4
    published = False

    move: str = parameter(
        "x + a*rand*(leader - x) + b*randn", "Next position", "x′", at_start=True,
        checker=read_move, example=RULE.example, words=WORDS,
        help="Where each creature goes next. Write it as in maths, with + − * / ^ and functions such as sin and min.",
    )  # fmt: skip
    a: float = _letter("a", 1.5)
    b: float = _letter("b", 0.1)
    c: float = _letter("c", 1.0)
    d: float = _letter("d", 1.0)
    visual: float = parameter(
        5.0, "Sight", "visual", scale="length", slider=(0, 1), classroom=0.1,
        help="How far a creature looks for its leader. If it sees nobody better, its leader is the best point so far.",
    )  # fmt: skip
    keep: str = parameter(
        "always", "Keep a move", choices=("always", "better"),
        help="Always: creatures go wherever the rule says. Better: a move that does not improve is undone.",
    )  # fmt: skip

    @property
    def idle_options(self) -> frozenset[str]:
        words = read_move(self.move).words
        return frozenset(LETTERS if "leader" in words else (*LETTERS, "visual")) - words

    @property
    def notes(self) -> tuple[str, ...]:
        return notes_on_move(self.move)

    @property
    def batch_options(self) -> tuple[str, ...] | None:
        """NumPy has short cuts for some lone exponents, such as 2, and these round differently."""
        steps = read_move(self.move).steps
        exponents = {steps[step[2]][0] for step in steps if step[0] == "power"}
        return (*LETTERS, "visual") if exponents <= {"constant"} else None

    def begin(self, swarm: Swarm) -> Memory:
        return Memory(np.zeros_like(swarm.x), swarm.x, swarm.f)

    def forget(self, swarm: Swarm, state: Memory) -> None:
        state.own, state.own_value = swarm.x, swarm.f

    def iterate(self, swarm: Swarm, state: Memory) -> Iterator[Phase]:
        move, x = read_move(self.move), swarm.x
        values, who = self._look_up(move, swarm, state)
        result = move.evaluate(values, x.shape, axis=1)
        aim = np.where(lost, x, result) if (lost := np.isnan(result)).any() else result
        trial = swarm.attempt(aim, keep=np.less if self.keep == "better" else None)
        if "v" in move.words:
            state.v = swarm.x - x
        if "own" in move.words:
            record = swarm.f < state.own_value
            state.own = np.where(record[:, None], swarm.x, state.own)
            state.own_value = np.where(record, swarm.f, state.own_value)
        yield Obey(values, who, result, trial)

    def _look_up(self, move: Move, swarm: Swarm, state: Memory) -> tuple[dict[str, Any], dict[str, Indices]]:
        """Only what the rule mentions is worked out."""
        x, words, luck = swarm.x, move.words, swarm.scratch_rng()  # any rule takes one draw of the run's own luck
        at_hand = {"x": x, "v": state.v, "own": state.own, "best": swarm.best_x[None], "t": swarm.progress}
        at_hand |= {"a": self.a, "b": self.b, "c": self.c, "d": self.d}
        values = {word: value for word, value in at_hand.items() if word in words}
        who: dict[str, Indices] = {}
        if not words.isdisjoint(OTHERS):
            who = {word: pick for word, pick in zip(OTHERS, others(luck, swarm.size, 3), strict=True) if word in words}
            values |= {word: swarm.positions(pick) for word, pick in who.items()}
        if "leader" in words:
            leader = who["leader"] = swarm.best_within(self.visual)
            values["leader"] = np.where(leader[:, None] < 0, swarm.best_x, swarm.positions(leader))
        if "centre" in words:
            values["centre"] = x.mean(axis=0, keepdims=True)
        if "anywhere" in words:
            values["anywhere"] = uniform_points(swarm.objective, luck, swarm.size)
        for kind, word in move.draws:
            values[word] = _draw(kind, luck, swarm.shape)
        return values, who


def _draw(kind: str, luck: np.random.Generator, shape: tuple[int, ...]) -> Floats:
    if kind == "rand":
        return luck.random((shape[0], 1))
    normal = luck.standard_normal(shape)
    return normal if kind == "randn" else _SIGMA * normal / np.abs(luck.standard_normal(shape)) ** (1 / _BETA)
