"""The sentence after an edit, on results that are made up by hand."""

import numpy as np
import pytest

from swarm.effects.samples import Results
from swarm.effects.verdict import Judge, curve_sentence
from swarm.scenario.run import scenario_from
from swarm.studies.outcomes import quartiles

EASOM = scenario_from({}).place
HIGHEST = scenario_from({"formula": "5 - x^2", "goal": "highest"}).place
USUAL = np.linspace(1, 1.19, 20)  # the lower median is 1.09
NEVER = np.full(20, np.inf)


def judged(before, after, own=(1, 1), measure="error", place=EASOM, spent=100):
    def results(values, evaluations):
        values = np.array(values, float, ndmin=1)
        return Results({measure: values}, evaluations, values.tobytes())

    pairs = ((results(was, 100), results(now, spent)) for was, now in ((before, after), own))
    verdict = Judge(measure, place).verdict(*pairs)
    return verdict.kind, verdict.words


@pytest.mark.parametrize(
    ("factor", "kind", "amount"),
    [
        (8.2, "worse", "about 8 times the"),
        (1 / 8.2, "better", "about 1/8 of the"),
        (1.3, "worse", "about 30% more"),
        (0.7, "better", "about 30% less"),
        (2340, "worse", "about 2,000 times the"),
        (1e9, "worse", "over a million times the"),
        (0, "better", "under a millionth of the"),
    ],
)
def test_a_clear_effect_has_its_direction_and_size(factor, kind, amount):
    assert judged(USUAL, factor * USUAL) == (kind, f"Usually {kind}: {amount} error.")


def test_it_names_a_seed_that_went_against_the_rule_and_a_cost_of_over_a_tenth():
    assert "against the rule" in judged(USUAL, 8 * USUAL, own=(2, 1))[1]
    assert "against" not in judged(USUAL, 8 * USUAL, own=(1, 2))[1]
    assert judged(USUAL, 8 * USUAL, spent=125)[1].endswith("It spends 25% more evaluations.")
    assert judged(USUAL, USUAL + 0.001, spent=80)[1].endswith("It spends 20% fewer evaluations.")
    assert "spends" not in judged(USUAL, 8 * USUAL, spent=109)[1]


def test_luck_and_rounding_are_no_effect():
    assert judged(USUAL, USUAL + 0.02, own=(1, 9)) == (
        "unclear",
        "No clear difference in the error: this run's change was luck.",
    )
    assert judged(1e-15 * USUAL, 1e-13 * USUAL) == ("unclear", "No clear difference in the error.")
    assert judged(USUAL, USUAL) == ("same", "The very same paths.")
    assert judged(USUAL, USUAL, own=(1, 2))[0] == "unclear"


@pytest.mark.parametrize(
    ("before", "after", "details", "expected"),
    [
        ([4] * 20, [1, 2] * 10, {"measure": "optima"}, "Usually worse: 1.5 optima held on average, not 4."),
        ([0] * 20, [0, 1, 1, 1] * 5, {"measure": "success"}, "Usually better: 75% of runs reach the target, not 0%."),
        (USUAL, USUAL / 4, {"measure": "spread"}, "Usually tighter: about 1/4 of the spread."),
        (NEVER, USUAL, {"measure": "evaluations"}, "Usually better, judged by the evaluations to reach the target."),
        (USUAL, USUAL + 3, {"place": HIGHEST}, "Usually better: a best value of about 4.1, not 1.1."),
        (1e-102 * USUAL, 1e-31 * USUAL, {"place": HIGHEST}, "No clear difference in the best value."),
        ([4] * 20, [4] * 19 + [3], {"measure": "optima"}, "No clear difference in the optima held."),
        ([5] * 20, [4.99999] * 20, {"place": HIGHEST}, "Usually worse: a best value of about 4.99999, not 5."),
    ],
)
def test_each_measure_knows_which_way_is_better(before, after, details, expected):
    assert judged(before, after, **details)[1] == expected


def test_the_band_holds_the_middle_half():
    assert quartiles(np.arange(20.0)[::-1]).tolist() == [5, 9, 14]


@pytest.mark.parametrize(
    ("after", "expected"),
    [
        (5 * USUAL, " But cliques rose from about 1.1 to 5.5."),
        (USUAL / 2, " But cliques fell from about 1.1 to 0.55."),
        (USUAL + 0.01, ""),
        (np.nan * USUAL, ""),
    ],
)
def test_a_curve_is_mentioned_only_if_it_clearly_changes(after, expected):
    assert (
        curve_sentence(*({"label": "Cliques", "averages": each} for each in (1.001 * USUAL, 1.003 * after))) == expected
    )
