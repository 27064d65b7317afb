"""Damaged files give a curve or one of our own refusals, quickly and in little memory."""

import random
import time
import traceback
import tracemalloc

import numpy as np

from swarm.solar.reading.curve_file import read_curve
from tests.solar.curves import POINTS, saved, table, workbook

_SECONDS, _BYTES = 3, 100 * 2**20  # for one file
_PIECES = [
    *'0.,;-e"#%\t\n |VI([/\0µ²', "mA", "1e999", "1e-999", "9.91e37", "V,I\n", "\n0,0", "[V]", "Sweep 2\n", "x 10",
]  # fmt: skip
_SAMPLES = [
    text.encode()
    for text in (
        saved(),
        saved(""),
        saved("voltage / V   current / mA   time", "{v}\t{ma}\t{k}"),
        saved("Voltage;left;t\n[V];[mA/cm2];[s]", "{v};{ma};{k}", comma=True),
        table(POINTS + POINTS[::-1]),
    )
]


def damaged(rng, data):
    for _ in range(rng.randint(1, 3)):
        place = rng.randrange(min(len(data) + 1, rng.choice([40, 10_000])))
        piece = rng.choice([rng.choice(_PIECES).encode(), rng.randbytes(1), data[place : place + 40]])
        data = data[:place] + piece * rng.choice([0, 1, 1, 1, 2, 300]) + data[place + rng.choice([0, 1, 30]) :]
    return data


def odd_numbers(rng):
    values = rng.sample([0, 1, -1, 0.5, -0.5, 1e-30, 1e-11, 1e6, -1e6, 0.03, 9.9e37], rng.randint(1, 6))
    points = [(rng.choice(values), rng.choice(values)) for _ in range(rng.randint(8, 30))]
    return table(rng.choice([points, sorted(points)]), rng.choice(["V,I", "", "V,x"])).encode()


def files(seed, count):
    rng, book = random.Random(seed), workbook(cell=[("V", "I"), *POINTS])
    for _ in range(count):
        yield odd_numbers(rng) if rng.random() < 0.25 else damaged(rng, rng.choice([*_SAMPLES, book]))


def check(data):
    start = time.process_time()
    try:
        curve = read_curve(data)
    except ValueError as error:
        while error.__context__ and not error.__cause__ and not error.__suppress_context__:
            error = error.__context__
        last = traceback.extract_tb(error.__traceback__)[-1]
        ours = "swarm" in last.filename and last.line.startswith("raise") and str(error).endswith(".")
        if not ours:
            raise
    else:
        assert curve.gives_power
        assert np.isfinite([curve.voltage, curve.current]).all()
    assert time.process_time() - start < _SECONDS


def test_damaged_files():
    tracemalloc.start()
    try:
        for data in files(seed=1, count=50):
            check(data)
        assert tracemalloc.get_traced_memory()[1] < _BYTES
    finally:
        tracemalloc.stop()
