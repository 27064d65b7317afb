"""What a worksheet says of one phase: its rules, the numbers that are given, and the solution."""

import re
from typing import Any

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.population import Trial
from swarm.core.trace import Frame
from swarm.export.worksheet.iteration import Iteration

Columns = dict[str, list[str]]  # by heading, with a cell for each agent

_BLANK = "–"
_SYMBOL = re.compile(r"\{(.+?)\}")


def written(value: Any, decimals: int | None = None) -> str:
    """A number, a point, or yes or no. Without `decimals`, a number keeps all its digits."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if np.ndim(value):
        return f"({', '.join(written(each, decimals) for each in value)})"
    if not np.isfinite(value):
        return "none"
    number = (float(value) if decimals is None else round(float(value), decimals)) + 0.0  # never minus zero
    plain = not number or 1e-6 <= abs(number) < 1e12
    return (np.format_float_positional(number, trim="-") if plain else repr(number)).replace("-", "−")


def numbered(agents: Indices, otherwise: str = _BLANK) -> list[str]:
    """Agents' numbers as the page counts them. An index below 0 stands for none."""
    return [str(agent + 1) if agent >= 0 else otherwise for agent in agents]


def listed(among: Mask) -> list[str]:
    """For each row, the numbers of the agents that it marks."""
    return [", ".join(numbered(np.flatnonzero(row))) or _BLANK for row in among]


class Step:
    """Collects the words and numbers of one phase. Where `when` is given, the other agents' cells stay blank."""

    def __init__(self, iteration: Iteration, before: Frame, after: Frame, draws: list[Any]) -> None:
        self.iteration, self.before, self.after, self.draws = iteration, before, after, draws
        self.method, self.x, self.name = after.method, before.x, after.phase.name
        self.rules: list[tuple[str, bool]] = []  # each with whether it is an equation
        self.constants: dict[str, str] = {}
        self.shared_draws: dict[str, str] = {}
        self.own_draws: Columns = {}
        self.values: Columns = {}
        self.examples: list[str] = []
        self.solution: Columns = {}

    def say(self, rule: str) -> None:
        self.rules.append((rule, False))

    def constant(self, name: str, value: Any) -> None:
        self.constants[name] = written(value)

    def draw(self, name: str, drawn: Any) -> None:
        """Give a draw for each agent, or a single one for all."""
        if np.ndim(drawn):
            self.own_draws[name] = self._cells(drawn)
        else:
            self.shared_draws[name] = written(drawn)

    def value(self, values: Floats, when: Mask | None = None, name: str = "") -> None:
        """Give the function's values at the points that are tried."""
        self.values[name or self.name] = self._cells(self.iteration.landscape.sign * values, when)

    def show(self, name: str, results: Any, when: Mask | None = None) -> None:
        """Add a column to the solution."""
        self.solution[name] = self._cells(results, when, self.iteration.decimals)

    def equation(self, name: str, right: str, results: Any, symbols: dict[str, Any], when: Mask | None = None) -> None:
        """Add a rule, its results, and one agent's arithmetic.

        The symbols stand in braces. Each has a value for every agent, or else is one number, which is then given.
        """
        symbols = {"x": self.x} | symbols
        self.rules.append((f"{name} = {_SYMBOL.sub(lambda found: found[1], right)}", True))
        self.show(name, results, when)
        for symbol in _SYMBOL.findall(right):
            if not np.ndim(symbols[symbol]) and symbol not in self.shared_draws:
                self.constant(symbol, symbols[symbol])
        agents = np.arange(len(self.x)) if when is None else np.flatnonzero(when)
        if not agents.size:
            return
        # One that stays, or stands on the best point, would be a poor example.
        dull = [
            np.array_equal(x, aim) or np.array_equal(x, self.before.best_x)
            for x, aim in zip(self.x, results, strict=True)
        ]
        agent = min(agents, key=dull.__getitem__)

        def filled(found: re.Match[str]) -> str:
            value = symbols[found[1]]
            number = written(value[agent], self.iteration.decimals) if np.ndim(value) else written(value)
            return f"({number})" if number.startswith("−") else number

        self.examples.append(f"No. {agent + 1}: {name} = {_SYMBOL.sub(filled, right)} = {self.solution[name][agent]}")

    def trial(self, trial: Trial, condition: str) -> None:
        """Add the end of a move that is kept only on this condition."""
        self.say(f"It moves to its aim only if the value there is {condition} its own.")
        self.value(trial.value, trial.tried)
        self.show("moves", trial.kept, trial.tried)
        self.show_positions()

    def show_positions(self) -> None:
        self.show("new x", self.after.x)
        self.solution["value"] = self._cells(self.iteration.landscape.sign * self.after.f)

    def for_all(self, point: Floats) -> Floats:
        return np.broadcast_to(point, self.x.shape)

    @staticmethod
    def _cells(values: Any, when: Mask | None = None, decimals: int | None = None) -> list[str]:
        return [written(each, decimals) if when is None or when[i] else _BLANK for i, each in enumerate(values)]
