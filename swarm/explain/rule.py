"""What to draw and say for a movement rule that the user has typed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from swarm.algorithms.moves import LETTERS, WORDS, Move, read_move
from swarm.algorithms.rule import Obey, Rule
from swarm.core import Floats
from swarm.explain.looks import Creature, declare_look
from swarm.explain.templates import CONSTANTS, player_can_evaluate, symbol_of, template_of
from swarm.explain.vocabulary import (
    Explanation,
    Mark,
    PhaseRows,
    Source,
    StoryLine,
    arrow,
    captions,
    circle,
    counted,
    equation,
    explain,
    landing,
    say,
    sentences,
    spot,
    trial_marks,
    trial_story,
)

declare_look(Rule, colour="#e0609a", creature=Creature("creature", "creatures"))

_POINT_WORDS = ("own", "leader", "centre", "other1", "other2", "other3", "anywhere")


@explain.register
def _obey(phase: Obey, rows: PhaseRows) -> Explanation:
    """Explain a move by the typed rule: its terms as arrows, its equation, and any coordinate that had no value."""
    move, trial = read_move(rows.method.move), phase.trial
    values = _word_values(move, rows)
    undefined, infinite = (np.asarray(test(phase.result).any(axis=-1)) for test in (np.isnan, np.isinf))
    story = [
        *_partner_story(move, rows),
        _equation(move, values, phase.result, rows),
        say("A coordinate with no value, as from 0/0 or the root of a negative number, stays where it is.", undefined),
        say("A coordinate that is infinite, as from 1/0 or an overflow, stops at the wall.", infinite),
        *trial_story(rows, trial),
    ]
    return Explanation(
        captions(_caption, rows.improved, ~trial.kept, undefined),
        list(_marks(move, values, rows)),
        story,
        gist="Each goes where the rule says.",
        key=_key(move),
    )


def _key(move: Move) -> str:
    """Return the meaning of each word that the rule uses. The list of rules explains x itself."""
    entries = []
    for words, meaning in WORDS:
        used = [f"{{{symbol_of(word, move)}}}" for word in sorted(move.words - {"x"}) if word.split()[0] in words]
        if used:
            entries.append(f"{', '.join(used)}: {meaning}.")
    return " ".join(entries)


def _caption(better: int, undone: int, undefined: int) -> str:
    return sentences(
        f"Everyone follows the rule; {landing(better)}",
        undone and f"{counted(undone, 'move is', 'moves are')} undone.",
        undefined and f"For {counted(undefined, 'creature', 'creatures')} it gives a coordinate no value.",
    )


def _word_values(move: Move, rows: PhaseRows) -> dict[str, Any]:
    """Return the values of each word of the rule over all rows, shaped to broadcast against the positions."""
    values: dict[str, Any] = {}
    for word in sorted(move.words):
        if word in LETTERS:
            values[word] = getattr(rows.method, word)
        elif word == "x":
            values[word] = rows.before
        else:
            stacked = np.array([each[word] for each in rows.phase.values])
            values[word] = stacked[:, None, None] if stacked.ndim == 1 else stacked
    return values


def _equation(move: Move, values: dict[str, Any], result: Floats, rows: PhaseRows) -> StoryLine:
    """Return the rule as an equation line.

    If the player cannot evaluate the rule, or a result is not finite, the line also carries its partial sums.
    """
    text, term_steps = template_of(move)
    shown: dict[str, Source] = {name: value for name, value in CONSTANTS.items() if f"{{{name}}}" in text}
    for word, value in values.items():
        shown[symbol_of(word, move)] = value[..., 0] if np.shape(value)[2:] == (1,) else value
    line = equation("x′", text, shown, result, **({"visual": "leader"} if "leader" in values else {}))
    if player_can_evaluate(move) and np.isfinite(result).all():
        return line
    return replace(line, sums=[_finite_points(move.evaluate(values, result.shape, step), rows) for step in term_steps])


def _finite_points(points: Floats, rows: PhaseRows) -> Floats:
    """Make points drawable by treating them as a move does: NaN stays in place, and infinity stops at the wall."""
    return np.where(np.isnan(points), rows.before, np.where(np.isinf(points), rows.box.clip(points), points))


def _partner_story(move: Move, rows: PhaseRows) -> Iterator[StoryLine]:
    """Yield the story lines that name a creature's leader and the other creatures that it drew at random."""
    who = {word: np.array([each[word] for each in rows.phase.who]) for word in rows.phase.who[0]}
    if (leader := who.pop("leader", None)) is not None:
        yield say("Its leader is creature {leader:id}, the best in sight.", leader >= 0, leader=leader)
        yield say("It sees nobody better, so its leader is the best point so far.", leader < 0)
    if who:
        drawn = ", ".join(f"creature {{{word}:id}} as {symbol_of(word, move)}" for word in who)
        yield say(f"It draws {drawn}.", **who)


def _marks(move: Move, values: dict[str, Any], rows: PhaseRows) -> Iterator[Mark]:
    """Yield the move's arrows and, for the followed creature, its sight and the points that the rule mentions."""
    if rows.method.keep == "better":
        yield from trial_marks("Move", rows, rows.phase.trial)
    else:
        yield arrow("Move", rows.before, rows.after)
    if "leader" in values:
        yield circle("Sight", rows.before, rows.method.visual, followed_only=True)
    for word in _POINT_WORDS:
        if word in values:
            label = "Others" if word.startswith("other") else symbol_of(word, move).capitalize()
            yield spot(label, values[word], "ring", followed_only=True)
