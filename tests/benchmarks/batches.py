"""A sweep in batches against its runs one by one, on one core; and a single run against the engine before batches."""

import subprocess
import sys
from dataclasses import replace
from itertools import starmap
from operator import truediv
from statistics import median

from swarm.scenario.scenes import scenes_of
from swarm.studies.outcomes import outcomes_of, repeated
from swarm.studies.tuning import axis_of
from tests.benchmarks.apps import source_at
from tests.benchmarks.engine import least_seconds
from tests.benchmarks.figure import Figure
from tests.check import ROOT

SWEEPS = {"cockroach": ("step", 4), "glowworm": ("rho", 4), "cuckoo": ("pa", 8)}
BEFORE_BATCHES = "f22263e"
_TIMER = """
import sys, timeit, swarm
for line in sys.stdin:
    run = lambda: swarm.minimize(swarm.landscape("rastrigin"), method=line.strip(), population=40, maxiter=60, seed=1)
    print(timeit.timeit(run, number=1), flush=True)
"""


def sweep(page, option, target):
    run = scenes_of(page)[0].subject
    methods = [replace(run.method, **{option: value}) for value in axis_of(run, option, 25).values]
    runs = [each for method in methods for each in repeated(replace(run, method=method), 40)]
    alone, together = least_seconds(lambda: [outcomes_of([each]) for each in runs], lambda: outcomes_of(runs))
    basis = f"{alone:.2f} / {together:.2f} s for {len(runs):,} runs"
    return Figure(f"{run.method.id}: one by one / in batches", alone / together, basis, at_least=target)


def single_runs():
    """The two engines take turns, each in its own process."""

    def engine(folder):
        return subprocess.Popen([sys.executable, "-c", _TIMER], cwd=folder, stdin=-1, stdout=-1, text=True)

    def seconds(process, method):
        print(method, file=process.stdin, flush=True)
        return float(process.stdout.readline())

    with source_at(BEFORE_BATCHES) as folder, engine(ROOT) as new, engine(folder) as old:
        for method in ("icso", "gso", "cs"):
            turns = [(seconds(new, method), seconds(old, method)) for _ in range(400)]
            yield Figure(f"{method}: a single run / before", median(starmap(truediv, turns)), at_most=1.05)


def measure():
    yield from (sweep(page, *details) for page, details in SWEEPS.items())
    yield from single_runs()
