"""A run's formula, rule and parameters as plain text, for a picture that is seen away from its sliders."""

import re
from itertools import accumulate

from swarm.algorithms.moves import read_move
from swarm.core.fields import as_text
from swarm.core.parameters import Value
from swarm.explain.templates import template_of
from swarm.scenario.run import Place, Scenario, preset_options

_SYMBOLS = {
    r"\left\lfloor ": "⌊", r"\right\rfloor ": "⌋", r"\left\lceil ": "⌈", r"\right\rceil ": "⌉", r"\left": "",
    r"\right": "", r" \cdot ": "·", r"\,": "·", r"\pi ": "π", "-": "−",
}  # fmt: skip
_GROUP = r"\{([^{}]*)\}"  # one that holds no other


def formula_in_words(place: Place) -> str:
    """The typed formula as it was typed. Pasted LaTeX is written out as it was understood."""
    if not re.search(r"[\\{$]", place.formula):
        return " ".join(place.formula.split())
    text = place.build().latex.partition("= ")[2]
    for latex, symbol in _SYMBOLS.items():
        text = text.replace(latex, symbol)
    # The parser wrote this LaTeX, so it has only these forms. Each pass writes out the innermost ones.
    while "{" in text:
        before = text
        text = re.sub(rf"\\operatorname{_GROUP}", r"\1", text)
        text = re.sub(rf"\\log_{_GROUP}", lambda found: f"log_{_operand(found[1])}", text)
        text = re.sub(rf"\\sqrt{_GROUP}", r"sqrt(\1)", text)
        text = re.sub(rf"\\sqrt\[\{{?([^{{}}\]]*)\}}?\]{_GROUP}", r"nthroot(\2, \1)", text)
        text = re.sub(rf"\\frac{_GROUP}{_GROUP}", lambda found: f"({_operand(found[1])}/{_operand(found[2])})", text)
        text = re.sub(rf"{_GROUP}\^{_GROUP}", lambda found: f"{found[1]}^{_operand(found[2])}", text)
        if text == before:
            break
    text = " ".join(re.sub(r"[\\{}]", "", text).split())
    return text[1:-1] if _is_bracketed(text) else text


def _operand(text: str) -> str:
    """The text in brackets, unless it is one number or name, or has its own."""
    text = text.strip()
    return text if re.fullmatch(r"[\w.]+", text) or _is_bracketed(text) else f"({text})"


def _is_bracketed(text: str) -> bool:
    """Whether one pair of brackets holds the whole text."""
    depths = accumulate((letter == "(") - (letter == ")") for letter in text[:-1])
    return text.startswith("(") and all(depths)


def options_in_words(run: Scenario) -> list[str]:
    """The run's rule and its main parameters, and any other that has been changed. Idle ones are left out."""
    method = run.method
    usual = preset_options(type(method), "classroom", run.place, run.population)
    return [
        f"{p.symbol} = {rule_in_words(value)}" if p.kind == "text" else _setting(p.short_title, value)
        for name, p in method.parameters().items()
        if ((value := method.options[name]) != usual[name] or p.prominent) and name not in method.idle_options
    ]


def run_in_words(run: Scenario, end: int, without: str = "") -> str:
    """All the options that act on a run whose last iteration is `end`, and its changes in mid-run."""
    method = run.method
    options = [
        f"{p.symbol} = {rule_in_words(value)}" if p.kind == "text" else _setting(p.short_title, value)
        for name, p in method.parameters().items()
        if (value := method.options[name]) is not None and name not in (without, *method.idle_options)
    ]
    return " · ".join([*options, *run.changes.until(end).in_words()]) or "no options"


def place_in_words(place: Place) -> str:
    """The landscape or formula, with its shift and its box."""
    where = f"The {place.goal} point of {formula_in_words(place)}" if place.formula else place.build().name
    moved = f", moved by ({as_text(place.shift[0])}, {as_text(place.shift[1])})" if any(place.shift) else ""
    box = " by ".join(f"{as_text(low)} to {as_text(high)}" for low, high in place.ranges[:2])
    return f"{where}{moved} · box {box}"


def value_in_words(value: Value) -> str:
    return ("on" if value else "off") if isinstance(value, bool) else as_text(value)


def rule_in_words(move: str) -> str:
    """A typed rule as it was understood, and so without any comment."""
    return re.sub("[{}]", "", template_of(read_move(move)).text)


def _setting(title: str, value: Value) -> str:
    """A name and its value, with spaces at which no line breaks."""
    return f"{title} = {value_in_words(value)}".replace(" ", "\N{NO-BREAK SPACE}")
