"""Every method, with each slider at both ends, on every 2-D landscape. A warning fails any test.

In the quick run the methods share the landscapes out, so that each has a quarter.
"""

from dataclasses import replace

import numpy as np
import pytest

from swarm.algorithms import METHODS
from swarm.film.building import film
from swarm.film.packing import pack
from swarm.scenario.run import LANDSCAPE, scenario_from
from tests import extent
from tests.algorithms.by_hand import MOVES

SIZE = {"population": 8, "iterations": 6}


def at_each_end(scenario):
    yield scenario
    for name, p in scenario.method.parameters().items():
        ends = p.slider_range(scenario.place.width, scenario.population)
        for end in {"switch": (False, True), "choice": p.choices, "text": MOVES}.get(p.kind, ends):
            if end != scenario.method.options[name]:
                yield replace(scenario, method=replace(scenario.method, **{name: end}))


@pytest.mark.parametrize("method", METHODS)
def test_no_warning_no_nan_and_no_traceback(method):
    share = slice(None) if extent.ALL else slice(list(METHODS).index(method) % 4, None, 4)
    for landscape in LANDSCAPE.choices[share]:
        for scenario in at_each_end(scenario_from({"method": method, "landscape": landscape, **SIZE})):
            shown = film(scenario.run(record=True), scenario.method, scenario.place.build())
            frames = shown["frames"]
            assert all(np.isfinite(frames[name]).all() for name in ("x", "value", "best", "spread")), scenario
            assert b"nan" not in pack(frames["caption"]), scenario
