"""The move of a typed rule: its words, and its arithmetic on whole swarms. The text is parsed, never executed."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from swarm.algorithms.printed.notation import respelled
from swarm.algorithms.printed.symbols import UntranslatableError
from swarm.algorithms.printed.translation import Translation, translated
from swarm.core import Floats
from swarm.landscapes.arithmetic import Step
from swarm.landscapes.typed.mistakes import mistake
from swarm.landscapes.typed.parser import notes_on, parse
from swarm.landscapes.typed.source import LONGEST
from swarm.landscapes.typed.tokens import tokens
from swarm.landscapes.typed.vocabulary import FUNCTIONS, Function, Language

LETTERS = ("a", "b", "c", "d")
OTHERS = ("other1", "other2", "other3")
DRAWS = ("rand", "randn", "levy")
_POSITIONS = ("x", "own", "best", "leader", "centre", "anywhere", *OTHERS)
_CAVEATS = {"rand 1": " Our rand is one number for all axes.", "t": " Our t runs from 0 to 1."}
MOST_DRAWS = 12  # a recorded run keeps every one

# Words that share a meaning, which is short enough to stand beside them.
WORDS = (
    (("x",), "its position"),
    (("v",), "its last move"),
    (("own",), "its best point so far"),
    (("best",), "anyone's best point"),
    (("leader",), "the best in sight"),
    (("centre",), "the mean position"),
    (("anywhere",), "a random point"),
    (("t",), "share of the run done"),
    (("rand",), "random, 0 to 1"),
    (("randn",), "a bell-curve step"),
    (("levy",), "a step, at times huge"),
    (("norm()",), "a vector's length"),
    (("unit()",), "its direction"),
    (LETTERS, "sliders"),
    (OTHERS, "three others, at random"),
)
_VECTOR_FUNCTIONS = {name: Function(name, name) for name in ("norm", "unit")}
_NO_AXES = " A rule moves every coordinate alike, and x is the whole position."

RULE: Language = Language(
    field="move",
    noun="rule",
    example="x + a*rand*(best - x)",
    variables={word: word for words, _ in WORDS for word in words if "(" not in word} | {"center": "centre"},
    functions=FUNCTIONS | _VECTOR_FUNCTIONS,
    head=re.compile(r"\s*(?:(?:new|next)[\s_]*x|x\s*(?:['′’]|_?new|_?next)?|move)\s*="),
    operands="a word",
    pair="x, best",
    advice=" Use words such as x, v, best, leader and rand, the letters a to d, and functions such as sin and unit.",
    hints=dict.fromkeys(("y", "z"), _NO_AXES),
    on_axes=_NO_AXES,
    spellings=("éÉ", "ee"),
    called=DRAWS,
    most_joined=2,
    respell=lambda text, tidy, notes: respelled(text, tidy, notes, RULE),
)


@dataclass(frozen=True)
class Move:
    """Each mention of a draw is a word of its own, such as "rand 2"."""

    steps: tuple[Step, ...]  # as in `Arithmetic`; each is an operand of one later step, and the last is the result
    words: frozenset[str]
    draws: tuple[tuple[str, str], ...]  # each one's kind and word

    def evaluate(
        self, values: Mapping[str, Any], shape: tuple[int, ...], step: int | None = None, axis: int = -1
    ) -> Floats:
        """The result, or that of an earlier step, with coordinates along `axis`. It may be NaN or infinite."""
        results: dict[int, Any] = {}
        last = len(self.steps) - 1 if step is None else step
        with np.errstate(all="ignore"):
            for index, (name, *operands) in enumerate(self.steps[: last + 1]):
                if not operands:
                    results[index] = values[name]
                elif name == "constant":
                    results[index] = operands[0]
                elif name in _ON_VECTORS:
                    results[index] = _ON_VECTORS[name](_spread_to(shape, results.pop(operands[0])), axis)
                else:  # operands are let go, or a long rule would hold hundreds of swarms
                    results[index] = getattr(np, name)(*map(results.pop, operands))
        return _spread_to(shape, results[last])


@lru_cache(maxsize=256)
def read_move(text: str) -> Move:
    """Or a ValueError that points at the mistake. For a rule in a paper's symbols, it offers one in our words."""
    try:
        return _read(text)
    except ValueError as error:
        try:
            offer = _translation(text)
        except UntranslatableError as cause:
            raise ValueError(f"move cannot be put into our words: {cause}" if cause.args else str(error)) from None
        raise ValueError(_offer_in_words(offer)) from None


def offer_for(text: str) -> dict[str, str]:
    """The options that put a rule that was refused into our words, if any do."""
    try:
        offer = _translation(text)
    except UntranslatableError:
        return {}
    return {"move": offer.rule, **offer.values}


def _translation(text: str) -> Translation:
    """One that we can read."""
    if len(text) <= LONGEST:
        with suppress(ValueError):
            _read((offer := translated(text, LETTERS)).rule)
            return offer
    raise UntranslatableError


def _offer_in_words(offer: Translation) -> str:
    asides = {word: meaning for words, meaning in WORDS for word in words if word not in LETTERS}
    asides |= dict.fromkeys(OTHERS, "another, at random") | {word: f"usually {it}" for word, it in offer.values.items()}
    glossary = "; ".join(
        f"{word} for {' and '.join(symbols)}" + (f" ({asides[word]})" if word in asides else "")
        for word, symbols in offer.glossary.items()
    )
    caveats = "".join(caveat for word, caveat in _CAVEATS.items() if word in _read(offer.rule).words)
    ours = f"“{offer.rule}”, with {glossary}" if glossary else f"“{offer.rule}”"
    return f"move has symbols from print. In our words it is {ours}.{caveats}"


@lru_cache(maxsize=256)
def notes_on_move(text: str) -> tuple[str, ...]:
    notes, words = notes_on(text, RULE), read_move(text).words
    if not words.isdisjoint(_POSITIONS):
        return notes
    note = "This rule holds no position, such as x or best, so it takes no notice of where anyone is."
    if not words.isdisjoint(LETTERS):
        note += " The letters a to d are sliders. For other creatures, write other1, other2 and other3."
    return (note, *notes)


def _read(text: str) -> Move:
    arithmetic, _ = parse(text, RULE)
    mentions = [token for token in tokens(text, RULE) if token.text in DRAWS]
    if len(mentions) > MOST_DRAWS:
        problem = f"a rule may mention rand, randn and levy at most {MOST_DRAWS} times in all."
        raise mistake(text, mentions[MOST_DRAWS].at, problem, RULE)
    steps, draws, seen = list(arithmetic.steps), [], Counter[str]()
    for index, (name, *_) in enumerate(arithmetic.steps):
        if name in DRAWS:
            seen[name] += 1
            draws.append((name, f"{name} {seen[name]}"))
            steps[index] = (draws[-1][1],)
    return Move(tuple(steps), frozenset(step[0] for step in steps if len(step) == 1), tuple(draws))


def _spread_to(shape: tuple[int, ...], value: Any) -> Floats:
    spread: Floats = value if getattr(value, "shape", ()) == shape else np.full(shape, value, float)
    return spread


def _norm(vectors: Floats, axis: int) -> Floats:
    # Squares would underflow for the gaps within a converged swarm.
    return np.asarray(np.hypot.reduce(vectors, axis=axis, keepdims=True, initial=0.0))


def _unit(vectors: Floats, axis: int) -> Floats:
    length = _norm(vectors, axis)
    return np.where(length == 0, 0.0, vectors / length)


_ON_VECTORS: dict[str, Callable[[Floats, int], Floats]] = {"norm": _norm, "unit": _unit}
