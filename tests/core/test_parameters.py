import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from swarm.core.fields import Fields, as_text, read_pair, read_strictly
from swarm.core.parameters import Parameter

CHANCE = Parameter("pa", 0.25, high=1)
GAIN = Parameter("gamma", 0.6, above_low=True)
COUNT = Parameter("population", 40, whole=True, low=1, high=1000)
SWITCH = Parameter("chase", True)
CHOICE = Parameter("flight", "levy", choices=("levy", "gaussian"))
ANY_NUMBER = Parameter("x", 0.0, low=-1e300, high=1e300)


@pytest.mark.parametrize(
    ("parameter", "given", "value"),
    [
        (CHANCE, 0, 0.0),
        (CHANCE, "1", 1.0),
        (CHANCE, np.float32(0.5), 0.5),
        (COUNT, "1e3", 1000),
        (COUNT, 7.0, 7),
        (COUNT, np.int8(7), 7),
        (SWITCH, "Off", False),
        (SWITCH, np.True_, True),
        (CHOICE, "gaussian", "gaussian"),
        (ANY_NUMBER, "−2.5", -2.5),
    ],
)
def test_a_good_value_becomes_a_plain_python_one(parameter, given, value):
    assert parameter.read(given) == value
    assert type(parameter.read(given)) is type(value)


@pytest.mark.parametrize(
    ("parameter", "given", "message"),
    [
        (CHANCE, "7", "pa must be a number from 0 to 1, not 7."),
        (CHANCE, "hello", "pa must be a number from 0 to 1, not 'hello'."),
        (CHANCE, "nan", "pa must be a number from 0 to 1, not nan."),
        (CHANCE, True, "pa must be a number from 0 to 1, not True."),
        (GAIN, 0, "gamma must be a number above 0"),
        (COUNT, "3.7", "population must be a whole number from 1 to 1,000, not 3.7."),
        (SWITCH, "maybe", "chase must be true or false, not 'maybe'."),
        (CHOICE, "Levi", "flight must be one of levy, gaussian, not 'Levi'. Did you mean 'levy'?"),
    ],
)
def test_a_bad_value_is_refused_and_never_clamped(parameter, given, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        parameter.read(given)


@pytest.mark.parametrize("huge", [10**5000, "9" * 5000, "x" * 5000, np.zeros(5000)], ids=range(4))
def test_a_huge_value_gets_a_short_message(huge):
    with pytest.raises(ValueError, match=r"^population must be .{,120}$"):
        COUNT.read(huge)


@given(st.floats(-1e300, 1e300))
def test_a_number_survives_the_trip_through_text_exactly(number):
    assert ANY_NUMBER.read(as_text(number)) == number


@pytest.mark.parametrize(("scale", "top"), [("plain", 0.1), ("length", 1.024), ("agents", 4)])
def test_a_slider_scales_with_the_box_or_the_population(scale, top):
    assert Parameter("p", 0.0, slider=(0, 0.1), scale=scale).slider_range(10.24, 40) == (0, top)


def read_three(fields):
    return [fields.take_parameter(parameter) for parameter in (CHANCE, COUNT, SWITCH)]


def test_a_bad_field_is_noted_and_the_others_are_kept():
    fields = Fields({"pa": "7", "population": "12"})
    assert read_three(fields) == [0.25, 12, True]
    assert list(fields.problems) == ["pa"]
    assert fields.spelled_out() == {"pa": "0.25", "population": "12", "chase": "true"}


def test_a_prefix_keeps_two_sets_of_fields_apart():
    fields = Fields({"a.pa": "0.5", "b.pa": "2"})
    assert [fields.within(prefix).take_parameter(CHANCE) for prefix in ("a.", "b.")] == [0.5, 0.25]
    assert fields.problems == {"b.pa": "b.pa must be a number from 0 to 1, not 2."}


def test_strict_reading_names_every_fault_at_once():
    with pytest.raises(ValueError, match=r"pa must be .* no setting 'populaton'.* Did you mean 'population'"):
        read_strictly(read_three, {"pa": "7", "populaton": "12"})


@pytest.mark.parametrize(("given", "pair"), [("-2,3", (-2, 3)), ([1, 2], (1, 2)), ("4", (-4, 4)), (4, (-4, 4))])
def test_a_pair_is_two_numbers_or_one(given, pair):
    assert read_pair("box", given, ANY_NUMBER, lambda half: (-half, half)) == pair


@pytest.mark.parametrize("given", ["", "1,2,3", "1,x", "nan,1", None])
def test_anything_else_is_no_pair(given):
    with pytest.raises(ValueError, match="box must be one or two numbers"):
        read_pair("box", given, ANY_NUMBER, lambda half: (-half, half))
