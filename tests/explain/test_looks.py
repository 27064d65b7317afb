import pytest

from swarm.algorithms import METHODS
from swarm.explain import looks
from swarm.explain.looks import Creature, colour_of, creature_of, declare_look
from swarm.explain.vocabulary import explain


@pytest.fixture
def add(monkeypatch):
    """Registers a variant of a method for one test."""
    for table in ("METHODS", "_colours", "_creatures"):
        monkeypatch.setattr(looks, table, dict(getattr(looks, table)))

    def add(id, parent="de", **attributes):
        looks.METHODS[id] = type(id, (METHODS[parent],), {"id": id, **attributes})
        return looks.METHODS[id]

    return add


def luminance(colour):
    red, green, blue = (((level / 255 + 0.055) / 1.055) ** 2.4 for level in bytes.fromhex(colour[1:]))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("method", METHODS)
def test_every_phase_has_an_explanation_of_its_own(method):
    assert [kind.name for kind in METHODS[method].phases if explain.dispatch(kind) is explain.dispatch(object)] == []


@pytest.mark.parametrize("method", METHODS)
def test_no_other_method_has_its_colour(method):
    assert [id for id in METHODS if colour_of(id) == colour_of(method)] == [method]


def test_new_methods_get_distinct_mid_light_colours_and_change_no_others(add):
    before = [colour_of(id) for id in METHODS]
    new = [colour_of(add(f"new{number}").id) for number in range(6)]
    assert [colour_of(id) for id in looks.METHODS] == before + new
    assert len(set(new) - set(before)) == 6
    assert all(0.2 < luminance(colour) < 0.55 for colour in new)


def test_a_variant_inherits_the_creature_but_not_the_colour(add):
    variant = add("new", "pso")
    assert creature_of(variant) == creature_of(variant()) == Creature("particle", "particles", "dot")
    assert colour_of("new") != colour_of("pso")


def test_a_declared_look_comes_before_the_familys(add):
    method, moth = add("new", family="glowworm"), Creature("moth", "moths")
    assert creature_of(method).noun == "glowworm"
    declare_look(method, colour="#AA8844", creature=moth)
    assert (creature_of(method), colour_of("new")) == (moth, "#aa8844")


def test_a_colour_that_the_pictures_cannot_read_is_refused(add):
    with pytest.raises(ValueError, match="colour must be written as #rrggbb, not 'gold'"):
        declare_look(add("new"), colour="gold")
