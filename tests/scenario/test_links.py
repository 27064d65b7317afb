"""Links as people paste and type them, and as mail and chat deliver them."""

from html import escape
from urllib.parse import parse_qsl, quote, unquote, urlencode

import pytest

from swarm.cli import main
from swarm.scenario.link_repair import INCOMPLETE, repair_query
from swarm.scenario.links import query_of, repair_link, run_fields_of
from swarm.scenario.run import scenario_from
from swarm.views.visit import Visit

TYPED = {"formula": "sin(x)+cos y + x % 20", "move": "x + a*rand*(best - x)", "population": "25", "box": "-3,4"}


def arrived(query, page="invent"):
    visit = Visit()
    visit.begin_run(page, query, None)
    return visit.settings


LINK = arrived(urlencode(TYPED)).link
NEW, OLD = query_of(LINK), urlencode(LINK, safe=",:;=")


@pytest.mark.parametrize(
    "link",
    ["/p?seed=2&step=1#notes", " seed=2&step=1\n", "seed=2&amp;step=1", "seed=2&step=1&seed=2", "seed=2&step=1)."],
)
def test_a_pasted_link_is_read_as_it_was_meant(link):
    assert run_fields_of(repair_link(link)) == {"seed": "2", "step": "1"}


def test_a_field_with_two_values_is_refused():
    with pytest.raises(ValueError, match="seed must be"):
        scenario_from(run_fields_of(repair_link("seed=2&seed=3")))


DAMAGE = {
    "none": str,
    "html": escape,
    "html twice": lambda query: escape(escape(query)),
    "encoded whole": lambda query: quote(query, safe=""),
    "encoded twice": lambda query: query.replace("%", "%25"),
    "values encoded twice": lambda query: quote(query, safe="=&"),
    "encoded anew": lambda query: urlencode(parse_qsl(query)),
    "tracked": "utm_source=mail&{}&fbclid=Iw-AR".format,
    "tracked carelessly": "{}?utm_medium=chat".format,
    "full stop": "{}.".format,
    "bracket": "{}),".format,
    "quotation mark": "{}%22".format,
}


@pytest.mark.parametrize("query", [NEW, OLD], ids=["new", "old"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_link_gives_the_same_run_in_silence(query, damage):
    settings = arrived(DAMAGE[damage](query))
    assert (settings.link, settings.problems) == (LINK, [])


def test_a_new_link_survives_being_decoded_and_an_old_one_says_that_it_has_not():
    as_a_browser_sends_it = unquote(NEW).replace(" ", "%20")
    assert (arrived(as_a_browser_sends_it).link, arrived(as_a_browser_sends_it).problems) == (LINK, [])
    assert ["%2B to add" in each for each in arrived(unquote(OLD)).problems] == [True, True]


def test_a_link_that_is_cut_short_anywhere_says_so():
    assert [end for end in range(1, len(NEW)) if arrived(NEW[:end]).problems != [INCOMPLETE]] == []
    assert INCOMPLETE in arrived(OLD[: OLD.index("population=25") + 12]).problems
    with pytest.raises(ValueError, match="incomplete"):
        run_fields_of(repair_link(NEW[:-9]))


@pytest.mark.parametrize(
    "query",
    [
        "method=rule&population=5",
        "v=1&seed=3",
        "e=",
        NEW.replace("population=25", "population=7"),
        NEW.replace("&population=25", ""),
        f"{NEW}&size=large",
        OLD.removesuffix("&v=1"),
    ],
)
def test_a_link_that_was_written_or_edited_by_hand_is_not_called_incomplete(query):
    assert INCOMPLETE not in arrived(query).problems


def test_numbered_ampersands_are_mended_and_named():
    settings = arrived(NEW.replace("&", "&#038;"))
    assert settings.link == LINK
    assert ["incomplete" in each for each in settings.problems] == [True]


def test_too_many_fields_get_a_message():
    assert "over 1,000 fields" in arrived("seed=2" + "&a=1" * 1000).problems[0]


def test_a_typed_plus_does_not_become_a_product_in_silence(tmp_path, capsys):
    with pytest.raises(ValueError, match="%2B"):
        run_fields_of(repair_link("formula=x^2+y^2"))
    assert "%2B" in arrived("formula=x^2+y^2").problems[0]
    main(["export", "--link", "formula=x+y&iterations=1&v=1", "--output", str(tmp_path / "run.py")])
    assert "%2B" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("query", "formula"),
    [
        ("formula=sin+y&v=1", "sin y"),
        ("formula=cos%28x%29+y&v=1", "cos(x) y"),
        ("formula=x%20y", "x y"),
        ("formula=x+%2B+2+y", "x + 2 y"),
        ("formula=x+-+y", "x - y"),
        ("formula=x%2520&v=1", "x%20"),
        ("formula=sin(x)", "sin(x)"),
    ],
)
def test_what_was_meant_is_kept(query, formula):
    fields, doubts, remarks = repair_query(query)
    assert (fields["formula"], doubts, remarks) == (formula, (), ())
