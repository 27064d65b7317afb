"""Every move is recomputed from the text that the panel shows, as a student with a calculator would."""

import ast
import base64
import json
import re
from dataclasses import replace
from functools import reduce
from itertools import product

import numpy as np
import pytest

import swarm
from swarm.algorithms import METHODS
from swarm.algorithms.glowworm import Gso
from swarm.film.building import film
from swarm.film.packing import pack
from swarm.scenario.run import scenario_from
from tests.browser.player.alone import open_blank

ROUNDING = 5.1e-3  # a number is shown to at least three digits
OPERATORS = {ast.Add: np.add, ast.Sub: np.subtract, ast.Mult: np.multiply, ast.Div: np.divide, ast.Pow: np.power}
FUNCTIONS = {"min": np.minimum, "max": np.maximum}
POSITIONS = {"x′", "y′"}

READ_STORIES = """async (bytes) => {
  const { unpack } = await import("/film/unpack.js");
  const { storyLines } = await import("/film/story.js");
  const [film] = unpack(Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))).films;
  const [frames, creatures] = film.frames.x.shape;
  return JSON.stringify(Array.from({ length: frames }, (_, frame) =>
    Array.from({ length: creatures }, (_, creature) => storyLines(film, frame, creature))));
}"""


@pytest.fixture
def stories(page):
    open_blank(page)
    return lambda shown: json.loads(page.evaluate(READ_STORIES, base64.b64encode(pack({"films": [shown]})).decode()))


def calculate(text):
    """The value of a shown expression, and how far the rounding of its numbers can have moved it."""
    tree = ast.parse(text.replace("−", "-").replace("·", "*").replace("^", "**"), mode="eval").body

    def value(node, nudged=None):
        match node:
            case ast.Constant(number):
                return number * (1 + ROUNDING * (node is nudged))
            case ast.Tuple(parts):
                return np.array([value(part, nudged) for part in parts])
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand, nudged)
            case ast.BinOp(left, operator, right):
                return OPERATORS[type(operator)](value(left, nudged), value(right, nudged))
            case ast.Call(ast.Name(name), arguments):
                return reduce(FUNCTIONS[name], [value(argument, nudged) for argument in arguments])
        raise AssertionError(f"Not arithmetic: {text}")

    exact = value(tree)
    numbers = [node for node in ast.walk(tree) if isinstance(node, ast.Constant)]
    return exact, sum(np.abs(value(tree, number) - exact) for number in numbers) + 1e-12


def destinations(story):
    """Where the story's equations lead, each with its margin; a line about the wall cuts the last one back."""
    found = []
    for line in story:
        if "left" in line:
            (computed, margin), (stated, rounding) = calculate(line["numbers"]), calculate(line["result"])
            # Even where terms cancel, the digits that are shown give the result to within one in its third.
            assert np.all(
                np.abs(computed - stated) <= np.minimum(margin + rounding, 0.0101 * np.abs(stated) + 1e-12)
            ), line
            if line["left"] in POSITIONS:
                found.append((computed, margin))
        elif "cut back to" in line["text"]:
            found[-1] = calculate(line["text"].split("cut back to ")[1].rstrip("."))
    return found


# Branches within a phase that the Classroom settings do not take.
READINGS = [
    {"method": "cso", "step": 5},
    {"method": "icso", "hunger_move": "food", "dispersal_rule": "better"},
    {"method": "pgso", "move": "hybrid"},
    {"method": "rule", "move": "-(a - 2)*(x + max(v, -b)/2^c) - (other1 - best)*t*pi", "keep": "better"},
    {"method": "abc", "limit": 1},
    {"method": "afsa", "delta": 0.1, "visual": 5},
    {"method": "cs", "discovery": "matlab", "flight": "gaussian"},
    {"method": "agsccs", "discovery": "matlab", "guided": False, "shrink_every": 1},
]
SCENE = {"landscape": "rastrigin", "shift": "1,-0.5", "population": 12, "iterations": 6}


def checked_moves(stories, scenario):
    """Hold every move of the run to its story, and count them."""
    result = scenario.run(record=True)
    told = stories(film(result, scenario.method, scenario.place.build()))
    moves = 0
    for before, after, frame in zip(result.trace, result.trace[1:], told[1:], strict=False):
        for old, new, story in zip(before.x, after.x, frame, strict=True):
            assert story, f"{after.phase.name} says nothing about a creature"
            assert not re.search("undefined|NaN|[{}]", " ".join(text for line in story for text in line.values()))
            aims = destinations(story)
            if (changed := old != new).any():
                moves += 1
                assert any(np.all((np.abs(aim - new) <= margin)[changed]) for aim, margin in aims), (story, new)
    return moves


def scenarios_with_every_phase(id):
    """The Classroom run, and runs with one control at an end for the phases that it lacks."""
    usual = scenario_from(SCENE | {"method": id})
    changes = [{}]
    for name, p in usual.method.parameters().items():
        ends = p.slider_range(usual.place.width, usual.population)
        changes += [{name: end} for end in {"switch": (False, True), "choice": p.choices, "text": ()}.get(p.kind, ends)]
    missing = set(METHODS[id].phases)
    for iterations, change in product((usual.iterations, 60), changes):
        scenario = replace(usual, method=replace(usual.method, **change), iterations=iterations)
        if reached := missing & {type(frame.phase) for frame in scenario.run(record=True).trace}:
            yield scenario
            missing -= reached
        if not missing:
            return
    pytest.fail(f"No end of any one control brings about {sorted(phase.name for phase in missing)}.")


@pytest.mark.parametrize("method", METHODS)
def test_every_move_of_every_phase_follows_from_the_numbers_shown(stories, method):
    assert sum(checked_moves(stories, scenario) for scenario in scenarios_with_every_phase(method)) > 5


@pytest.mark.parametrize("fields", READINGS, ids=str)
def test_moves_on_other_branches_follow_from_the_numbers_shown(stories, fields):
    assert checked_moves(stories, scenario_from(SCENE | fields)) > 5


def test_the_panel_shows_the_sum_that_gives_a_luciferin_of_4_2(stories):
    peaks = swarm.landscape("equal_peaks")
    result = swarm.minimize(peaks, method="gso", x0=[[0, np.pi / 2]], maxiter=1, record=True)
    line = stories(film(result, Gso(), peaks))[1][0][-1]
    assert line == {"left": "ℓ′", "symbols": "(1 − ρ)·ℓ + γ·J", "numbers": "(1 − 0.4)·5 + 0.6·2", "result": "4.2"}
