from itertools import accumulate

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from swarm.algorithms.neighbours import roulette

WHEEL = st.tuples(st.lists(st.floats(5e-324, 1e150), max_size=6), st.floats(0, 1, exclude_max=True))


def spin(wheels):
    counts = np.array([len(weights) for weights, _ in wheels])
    i, j = np.arange(len(wheels)).repeat(counts), np.concatenate([np.arange(count) for count in counts])
    weights, draws = np.concatenate([weights for weights, _ in wheels]), np.array([draw for _, draw in wheels])
    return [each.tolist() for each in roulette(i, j, weights, counts, draws)]


def test_a_huge_wheel_leaves_no_trace_in_the_next():
    assert spin([([1e100, 3.0], 0.9), ([], 0.5), ([1.0, 3.0], 0.24), ([1.0, 3.0], 0.25)]) == [
        [0, -1, 0, 1],
        [1e100, 0, 4, 4],
    ]


@given(st.lists(WHEEL, min_size=1, max_size=5))
def test_each_pick_is_exactly_that_of_a_wheel_on_its_own(wheels):
    for (weights, draw), pick, total in zip(wheels, *spin(wheels), strict=True):
        running = list(accumulate(weights))
        assert total == (running[-1] if running else 0)
        assert pick == next((slot for slot, so_far in enumerate(running) if so_far / total > draw), -1)
