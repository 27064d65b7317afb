"""A race's standings, beside a player for the selected competitor."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from math import isfinite, log10

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from swarm.classroom.replay import squeezed_replay
from swarm.classroom.results import RANKED_DIGITS, SEEDS, THE_CLASS, HuntResults, RuleResults, Standing, ranks_of
from swarm.explain.looks import STUDENT_COLOUR, colour_of
from swarm.explain.vocabulary import counted
from swarm.film.packing import digest
from swarm.line.films import offer
from swarm.scenario.run import Place
from swarm.studies.formatting import format_number
from swarm.studies.hunt import SWARM_SIZE
from swarm.studies.outcomes import ERROR_FLOOR, Outcome
from swarm.ui.drawing import draw, show_controls
from swarm.ui.session import visit
from swarm.views.player.players import player, player_of

_USUAL_DIGITS = 4  # those of `format_number`


def show_hunt_standings(
    results: HuntResults, outcomes: Sequence[Outcome], key: str, details: Mapping[str, object]
) -> str:
    """Rank the class among the methods, and play the selected method's typical run or the class's own tries.

    Return the outcome in words.
    """
    activity, standings = results.activity, results.standings(outcomes)
    place = ranks_of(standings)[[each.name for each in standings].index(THE_CLASS)]
    unfinished = sum(not activity.is_finished(answer) for answer in results.answers.values())
    footnote = f"Each student, and each of {SEEDS} swarms of {SWARM_SIZE}, had {activity.hunt.budget} tries."
    if unfinished:
        footnote += f" {counted(unfinished, 'unfinished hunt counts', 'unfinished hunts count')} too."
    picked, stage = _show_standings(standings, activity.hunt.place, key, footnote)
    with stage:
        if picked.typical:
            draw(player(picked.typical, f"{key}-player", restart_on=picked.name, **details))
        else:
            answers = list(results.answers.values())
            recipe = partial(squeezed_replay, activity.hunt, list(map(activity.points_in, answers)))
            film = offer(digest(activity.hunt, answers), recipe)
            draw(player_of(f"{key}-player", {"layout": "full", "films": [film], "restart_on": picked.name, **details}))
    return f"The class comes {('first', 'second', 'third', 'fourth', 'last')[place - 1]} of five"


def show_rule_standings(
    results: RuleResults, outcomes: Sequence[Outcome], key: str, details: Mapping[str, object]
) -> str:
    """Rank the students' rules among the three families, and play the selected competitor's typical run.

    Return the outcome in words.
    """
    standings = results.standings(outcomes)
    ranked = list(zip(ranks_of(standings), standings, strict=True))
    best_family = min(rank for rank, each in ranked if not each.students)
    rules = [rank for rank, each in ranked if each.students]
    ahead = sum(rank < best_family for rank in rules)
    footnote = f"Seeds 1 to {SEEDS}, with {results.allowance}. Where bands overlap, the order may be luck."
    picked, stage = _show_standings(standings, results.world.place, key, footnote)
    if picked.typical:
        with stage:
            draw(player(picked.typical, f"{key}-player", restart_on=_id_of(picked), **details))
    return f"{ahead} of {counted(len(rules), 'rule', 'rules')} ahead of all three families"


def figures_of(standings: Sequence[Standing], sign: int) -> list[str]:
    """Each competitor's median as text, with the digits that it takes to tell it from those of other ranks."""
    ranked = list(zip(ranks_of(standings), (sign * each.median for each in standings), strict=True))
    figures: dict[int, str] = {}  # by rank
    for digits in range(_USUAL_DIGITS, RANKED_DIGITS + 1):
        ranks_by_text = defaultdict(set)
        for rank, median in ranked:
            ranks_by_text[f"{median:.{digits}g}"].add(rank)
        for rank, median in ranked:
            if ranks_by_text[text := f"{median:.{digits}g}"] == {rank}:
                figures.setdefault(rank, format_number(median) if digits == _USUAL_DIGITS else text)
    return [figures.get(rank) or format_number(median) for rank, median in ranked]


def _id_of(standing: Standing) -> str:
    return digest(standing.name, standing.settings)


def _subtitle(standing: Standing) -> str:
    """The line under a competitor's name: how many students sent it, and its settings."""
    authors = counted(len(standing.students), "student", "students") if standing.students else ""
    return " · ".join(filter(None, [authors, standing.settings]))


def _show_standings(
    standings: Sequence[Standing], place: Place, key: str, footnote: str
) -> tuple[Standing, DeltaGenerator]:
    """Draw the ranking. Return the selected competitor, at first the students' best, and the column for its player."""
    first = next(each for each in standings if each.students)
    pick = visit().picks.get(key, {}).get("pick")
    picked = next((each for each in standings if _id_of(each) == pick), first)
    figures, bands = figures_of(standings, place.build().sign), _scaled_quartiles(standings, place)
    rows = [
        {
            "id": _id_of(each),
            "place": rank,
            "name": each.name,
            "about": _subtitle(each),
            "figure": figure,
            "band": band,
            "colour": colour_of(each.method) if each.method else STUDENT_COLOUR,
            "pinned": not each.students,
        }
        for rank, each, figure, band in zip(ranks_of(standings), standings, figures, bands, strict=True)
    ]
    words, stage = st.columns([1, 2], gap="medium")
    what = "error" if place.has_optimum else f"{place.goal} value"
    with words:
        item = {"kind": "standings", "name": key, "label": "Standings", "value": _id_of(picked), "rows": rows}
        show_controls(f"{key}-standings", item)
        st.html(
            f'<p class="class-method">{footnote} The figure is the median {what}, and the band holds the middle half; '
            "left is better. Click a row to play its typical run.</p>"
        )
    return picked, stage


def _scaled_quartiles(standings: Sequence[Standing], place: Place) -> list[list[float]]:
    """Each competitor's three quartiles of error, scaled from 0 to 1 on a shared axis.

    The axis is logarithmic if the landscape's optimum is known.
    """

    def scaled(error: float) -> float:
        return log10(max(error, ERROR_FLOOR)) if place.has_optimum else error / 2  # halved, so that no span overflows

    quartiles = [np.quantile(each.errors, [0.25, 0.5, 0.75], method="lower").tolist() for each in standings]
    finite = [scaled(error) for each in quartiles for error in each if isfinite(error)] or [0]
    low, span = min(finite), max(finite) - min(finite) or 1
    return [[(scaled(error) - low) / span if isfinite(error) else 1 for error in each] for each in quartiles]
