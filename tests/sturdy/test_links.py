"""Any link gives a run or a message, and every scenario survives the trip through its link."""

from urllib.parse import urlencode

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from swarm.algorithms import METHODS
from swarm.core.fields import Fields, as_text, read_strictly
from swarm.film.payload import make_squeezed_film
from swarm.papers.selection import read_selection
from swarm.scenario.comparison import read_comparison
from swarm.scenario.links import open_link, repair_link, run_fields_of, versioned_fields
from swarm.scenario.run import LANDSCAPE, TYPED, Place, Scenario, read_scenario, scenario_from
from swarm.solar.form import read_solar_request
from swarm.studies.tuning import read_tuning
from tests import extent
from tests.algorithms.by_hand import MOVES
from tests.ui.app import link, notices, open_page

READERS = {
    "classics": read_scenario,
    "compare": read_comparison,
    "tune": read_tuning,
    "solar": read_solar_request,
    "papers": read_selection,
}
SHORT = {
    "classics": {"iterations": "3"},
    "compare": {"iterations": "3", "evaluations": "120"},
    "tune": {"iterations": "2", "repeats": "1"},
    "solar": {"iterations": "2"},
}
OPTIONS = sorted({name for method in METHODS.values() for name in method.parameters()})
WORDS = ("paper", "formula", "highest", "map", "iterations", "double", "file", "population", "optima", "true", "large")
AWKWARD = (
    *("", " ", "0", "-0", "1", "2", "3", "-1", "0.5", "1e-320", "1e-7", "1e9", "1e12", "1e999", "nan", "inf", "٣"),
    *("9" * 5000, "1,2", "2,1", "-1e9,1e9", "0,1e-6", ",", "1/x", "sqrt(-1)", "exp(x^9)", "x+*y", "<b>", "\0", "%"),
)

values = st.one_of(
    st.sampled_from(AWKWARD),
    st.sampled_from([*WORDS, *METHODS, *LANDSCAPE.choices]),
    st.floats().map(as_text),
    st.text(max_size=8),
)


def links_for(page):
    fields = Fields({})
    READERS[page](fields)
    own = st.sampled_from([*fields.values, "formula", "goal"])
    other = st.sampled_from([*OPTIONS, "v", "size", "hide", "d.method", "columns"]) | st.text(min_size=1, max_size=4)
    return st.tuples(st.dictionaries(own, values, max_size=5), st.dictionaries(other, values, max_size=2)).map(
        lambda parts: SHORT.get(page, {}) | parts[0] | parts[1]
    )


@pytest.mark.parametrize("page", READERS)
@settings(max_examples=150)
@given(data=st.data())
def test_each_field_of_any_link_is_kept_or_named_and_the_rest_is_a_good_link(page, data):
    given_link, read = data.draw(links_for(page)), READERS[page]
    chosen, problems = open_link(read, given_link)
    fields = Fields(chosen)
    value = read(fields)
    assert fields.problems == {}
    assert problems or value == read_strictly(read, {name: text for name, text in given_link.items() if name != "v"})
    assert read_strictly(read, run_fields_of(repair_link(urlencode(versioned_fields(fields))))) == value


@settings(max_examples=150)
@given(links_for("classics"))
def test_any_link_gives_a_run_that_can_be_shown(given_link):
    scenario = read_scenario(Fields(open_link(read_scenario, given_link)[0]))
    assert make_squeezed_film(scenario).startswith(b"\x1f\x8b")


@pytest.mark.parametrize("page", READERS)
@settings(max_examples=20 if extent.ALL else 3)
@given(data=st.data())
def test_a_page_opens_on_any_link_and_its_own_link_opens_without_a_complaint(page, data):
    written = link(open_page(page, **data.draw(links_for(page))))
    again = open_page(page, **written)
    assert link(again) == written
    assert not any("In the link" in notice for notice in notices(again))


def allowed(parameter):
    if parameter.kind == "text":
        return st.sampled_from(MOVES)
    if parameter.kind in ("switch", "choice"):
        return st.sampled_from(parameter.choices or (False, True))
    if parameter.whole:
        return st.integers(int(parameter.low), int(parameter.high))
    return st.floats(parameter.low, parameter.high, exclude_min=parameter.above_low)


@st.composite
def scenarios(draw):
    kind = draw(st.sampled_from(list(METHODS.values())))
    method = kind(**{name: draw(allowed(parameter)) for name, parameter in kind.parameters().items()})
    id = draw(st.sampled_from([TYPED, TYPED, *LANDSCAPE.choices]))
    place = scenario_from({"landscape": id}).place
    if not place.build().fixed:
        shift = draw(st.tuples(st.floats(-1, 1), st.floats(-1, 1)))
        box = place.box[0] - draw(st.floats(1, 1e6)), place.box[1] + draw(st.floats(1, 1e6))
        typed = {"formula": st.sampled_from(["x + y", "|x|² − 2y", "f(x,y)=1e+3x"]), "goal": st.just("highest")}
        place = Place(id, box, shift, **(draw(st.fixed_dictionaries(typed)) if id == TYPED else {}))
    population = draw(st.integers(kind.smallest_population, 1000))
    iterations = draw(st.integers(1, min(1000, 100_000 // population)))
    return Scenario(method, place, population, iterations, draw(st.integers(0, 2**32 - 1)))


@settings(max_examples=200)
@given(scenarios())
def test_every_scenario_survives_the_trip_through_its_link(scenario):
    place = scenario.place
    fields = Fields(
        {"method": scenario.method.id, **scenario.method.options}
        | {name: getattr(place, name) for name in ("landscape", "box", "shift", "formula", "goal")}
        | {name: getattr(scenario, name) for name in ("population", "iterations", "seed")}
    )
    read_scenario(fields)
    assert (
        scenario_from(run_fields_of(repair_link(f"/page?{urlencode(versioned_fields(fields), safe=',')}"))) == scenario
    )
