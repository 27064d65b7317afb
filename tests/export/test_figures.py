import re
from dataclasses import replace
from xml.etree import ElementTree as ET

import numpy as np
import pytest

from swarm.core.fields import read_strictly
from swarm.export.figures.axes import linear_axis, log_axis
from swarm.export.figures.curves import curve_figure
from swarm.export.figures.studies import dial_figure, race_figure
from swarm.export.request import ExportRequest
from swarm.scenario.comparison import read_subject
from swarm.scenario.links import parse_own_query
from swarm.studies.outcomes import outcomes_of
from swarm.studies.study import STUDIES


def words_of(svg):
    assert not re.search(r"\b(nan|inf)\b", svg)
    return " ".join(" ".join(ET.fromstring(svg).itertext()).split())


def request_for(link):
    return ExportRequest(read_strictly(read_subject, parse_own_query(link)))


@pytest.mark.parametrize(
    ("curve", "label"),
    [
        ("error", "Error of the best so far (log scale)"),
        ("spread", "Spread of the swarm (log scale)"),
        ("moves", "Share of the moves (%)"),
        ("new_ground", "Random search"),
        ("own", "uciferin"),
        ("rho", "One glow in this run"),
    ],
)
def test_a_curve_has_its_axes_and_every_setting(curve, label):
    request = request_for("method=gso&landscape=rastrigin&iterations=6&seed=4&shift=1,0&changes=3:step=0.2")
    words = words_of(curve_figure(replace(request, curve=curve)))
    for part in (
        label,
        "Rastrigin, moved by (1, 0) · box",
        "population 40 · 6 iterations · seed 4",
        "from iteration 3",
    ):
        assert part in words
    assert all(f"{p.short_title} = " in words for p in request.subject.method.parameters().values())


def test_a_curve_can_be_read_off_its_axis():
    request = request_for("method=cs&formula=5 - x^2 - y^2&goal=highest&iterations=4&population=3")
    svg = curve_figure(request)
    levels = re.findall(r'<path d="M\d+ ([\d.]+)H\d+" stroke="#e4e4e4"/>\n<text.*?>(.*?)<', svg)
    heights, values = np.array([(y, label.replace("−", "-")) for y, label in levels], float)[::-1].T
    end = float(re.search(r'([\d.]+)" fill="none" stroke="#\w+" stroke-width="2"', svg)[1])
    assert np.interp(end, heights, values) == pytest.approx(-request.subject.run().fun, abs=np.ptp(values) / 500)


def test_a_comparisons_curves_follow_its_clock():
    words = words_of(curve_figure(request_for("panels=2&evaluations=200&b.method=rule&b.move=x*a")))
    assert all(part in words for part in ("Evaluations", "200 evaluations", "A · Improved", "B · "))


def test_a_race_has_its_seeds_and_its_verdict():
    race = STUDIES["race"]({"panels": "2", "evaluations": "80", "measure": "evaluations"})
    outcomes = outcomes_of(race.scenarios())
    svg = race_figure(race, outcomes)
    assert svg.count("<circle") == 40
    assert all(part in words_of(svg) for part in (race.terms, race.verdict(outcomes), "not reached", "target error"))


@pytest.mark.parametrize(("dial", "dots"), [("w", 25), ("dispersal_rule", 2), ("chase", 2)])
def test_the_dial_has_a_dot_for_each_value(dial, dots):
    sweep = STUDIES["sweep"]({"dial": dial, "iterations": "2", "population": "4", "repeats": "3"})
    svg = dial_figure(sweep, outcomes_of(sweep.scenarios()))
    assert svg.count("<circle") == dots
    assert all(part in words_of(svg) for part in ("Median error against", "seeds 1 to 3", "step = 2"))


@pytest.mark.parametrize("values", [[], [0], [3, 3], [np.inf, np.nan], [5e-324, 1], [-1e308, 1e308], [1, 1 + 1e-9]])
def test_an_axis_holds_any_values(values):
    for axis in (linear_axis("", values), log_axis("", values)):
        assert len({label for _, label in axis.ticks}) == len(axis.ticks) > 1
        shares = axis.shares(np.array([value for value in values if np.isfinite(value)], float))
        assert ((shares >= 0) & (shares <= 1)).all()
