"""Links as people paste and type them."""

import pytest

from swarm.scenario.links import fields_of, open_link
from swarm.scenario.run import read_scenario, scenario_from


@pytest.mark.parametrize(
    "link", ["/p?seed=2&step=1#notes", " seed=2&step=1\n", "seed=2&amp;step=1", "seed=2&step=1&seed=2"]
)
def test_a_pasted_link_is_read_as_it_was_meant(link):
    assert fields_of(link) == {"seed": "2", "step": "1"}


def test_a_page_reads_a_link_that_was_copied_from_html():
    assert open_link(read_scenario, {"seed": "2", "amp;step": "1", "amp;v": "1"}) == ({"seed": 2, "step": 1}, [])


def test_a_field_with_two_values_is_refused():
    with pytest.raises(ValueError, match="seed must be"):
        scenario_from(fields_of("seed=2&seed=3"))


def test_a_typed_plus_does_not_become_a_product_in_silence():
    with pytest.raises(ValueError, match="%2B"):
        fields_of("formula=x^2+y^2")
    assert "%2B" in open_link(read_scenario, {"formula": "x^2 y^2"})[1][0]


@pytest.mark.parametrize("link", ["formula=x+y&v=1", "formula=x%20y", "formula=x+%2B+2+y", "formula=x+-+y"])
def test_a_space_that_was_meant_is_kept(link):
    assert " y" in fields_of(link)["formula"]
