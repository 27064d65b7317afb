"""Whatever keyboard a text was typed on, it means the same in a formula, a rule and a box."""

import pytest

from swarm.algorithms import METHODS
from swarm.algorithms.moves import notes_on_move, offer_for, read_move
from swarm.core.changes import read_changes
from swarm.core.fields import read_strictly
from swarm.core.parameters import Parameter
from swarm.core.spelling import normalised
from swarm.landscapes.typed.parser import notes_on, parse
from swarm.scenario.run import scenario_from
from swarm.solar.fit import read_fit_config
from tests.algorithms import test_printed_rules as rules
from tests.landscapes import test_dialects as formulas

NUMBER = Parameter("step", 1.0, low=-100, high=100)


def full_width(text):
    return text.translate({code: code + 0xFEE0 for code in range(ord("!"), ord("~") + 1)} | {ord(" "): "\u3000"})


def test_each_character_becomes_one_that_stays():
    every = "".join(map(chr, range(0x20000)))
    plain = normalised(every)
    assert len(plain) == len(every)
    assert normalised(plain) == plain


def test_raised_and_lowered_characters_and_fractions_keep_their_meaning():
    assert normalised("ｘ² + 𝑦⁻¹ − x₁ × ½") == "x² + y⁻¹ - x₁ * ½"
    assert parse("ｘ²＋ｙ²")[0].steps == parse("x^2 + y^2")[0].steps


def test_every_formula_reads_the_same_in_full_width():
    for text in (text for texts in formulas.READ.values() for text in texts):
        (wide, _), (narrow, _) = parse(full_width(text)), parse(text)
        assert (wide.steps, notes_on(full_width(text))) == (narrow.steps, notes_on(text)), text


def test_a_formula_with_a_styled_head_is_read_as_a_pasted_one():
    assert parse("𝑓(𝑥) = 𝑥(2) + 𝑥₁")[0].steps == parse("y + x")[0].steps


def test_every_rule_is_read_noted_and_offered_the_same_in_full_width():
    for text in (*rules.READ, *rules.NOTED):
        assert (read_move(full_width(text)), notes_on_move(full_width(text))) == (read_move(text), notes_on_move(text))
    for text in rules.OFFERED:
        assert offer_for(full_width(text)) == offer_for(text), text


@pytest.mark.parametrize("typed", ["－１．２", "−1.2", "ー１。２", "-١٫٢", "\u200e‑1.2\xa0", "-１２ｅ－１"])
def test_a_number_box_reads_any_keyboard(typed):
    assert NUMBER.read(typed) == -1.2


@pytest.mark.parametrize("typed", ["2²", "1½", "①", "1\u200b2"])
def test_what_only_resembles_a_number_is_refused_as_it_was_typed(typed):
    with pytest.raises(ValueError, match=f"step must be a number .* not '{typed[0]}"):
        NUMBER.read(typed)


def test_pairs_and_changes_read_any_keyboard():
    assert scenario_from({"shift": "１，－２", "box": "－５，６"}) == scenario_from({"shift": "1,-2", "box": "-5,6"})
    assert read_strictly(read_fit_config, {"bounds.rs": "０、０．５"}).bounds == (("rs", (0, 0.5)),)
    changes = "20:step=1.5;30:shift=1,-2"
    assert str(read_changes(full_width(changes), METHODS["cso"])) == changes
