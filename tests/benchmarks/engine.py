"""The engine against NiaPy's, and against itself at other sizes."""

import tracemalloc
from functools import partial
from time import process_time

from niapy.algorithms.basic import CuckooSearch, GlowwormSwarmOptimization
from niapy.problems import Rastrigin
from niapy.task import Task

import swarm
from tests.benchmarks.figure import Figure

AGENTS, ITERATIONS = 50, 200
RIVALS = {"cs": (CuckooSearch, {"discovery": "matlab"}, 14), "gso": (GlowwormSwarmOptimization, {}, 180)}
PARTICLE_RULE = {"move": "x + a*v + b*rand*(own - x) + c*rand*(best - x)", "a": 0.7, "b": 1.5, "c": 1.5}


def ours(method, options=None, dim=2, iterations=ITERATIONS, record=False):
    function = swarm.landscape("rastrigin", dim)
    return partial(
        swarm.minimize, function, method=method, options=options, population=AGENTS, maxiter=iterations, record=record
    )


def niapy(algorithm):
    return lambda: algorithm(population_size=AGENTS, seed=1).run(Task(Rastrigin(2), max_iters=ITERATIONS))


def ten_times(run):
    return lambda: [run() for _ in range(10)]


def least_seconds(*runs, rounds=3):
    """They take turns, so that a slow spell of the machine falls on all alike."""

    def seconds(run):
        began = process_time()
        run()
        return process_time() - began

    return [min(times) for times in zip(*([seconds(run) for run in runs] for _ in range(rounds)), strict=True)]


def peak_bytes(run):
    """Less the histories, which the result has to hold."""
    tracemalloc.start()
    result = run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak - result.history.nbytes - result.nfev_history.nbytes


def worst(what, by_method, at_most):
    method = max(by_method, key=by_method.get)
    return Figure(what, by_method[method], f"the worst of {len(by_method)} methods: {method}", at_most=at_most)


def rule_against_pso():
    for dim in (2, 100):
        typed, built_in = least_seconds(ours("rule", PARTICLE_RULE, dim), ours("pso", dim=dim), rounds=9)
        yield Figure(
            f"Typed particles / pso, {dim}-D", typed / built_in, f"{typed:.4f} s / {built_in:.4f} s", at_most=2
        )


def measure():
    yield from rule_against_pso()
    for method, (algorithm, options, target) in RIVALS.items():
        mine, theirs = least_seconds(ours(method, options), niapy(algorithm), rounds=5)
        yield Figure(f"NiaPy's {method} / ours", theirs / mine, f"{theirs:.3f} s / {mine:.4f} s", at_least=target)

    recorded, longer, wider, growth = {}, {}, {}, {}
    for method in swarm.methods():
        plain, traced = least_seconds(ours(method), ours(method, record=True), rounds=5)
        recorded[method] = traced / plain
        # Ten short runs take as long as the long one, so neither fits more easily into a fast spell of the machine.
        ten_short, one_long = least_seconds(ten_times(ours(method)), ours(method, iterations=10 * ITERATIONS), rounds=5)
        longer[method] = 10 * one_long / ten_short
        narrow, wide = least_seconds(*(ours(method, dim=dim, iterations=50) for dim in (10, 100)))
        wider[method] = wide / narrow
        short, long = (peak_bytes(ours(method, dim=10, iterations=count)) for count in (ITERATIONS, 10 * ITERATIONS))
        growth[method] = long / short
    yield worst("Recorded / unrecorded", recorded, at_most=2)
    yield worst("2,000 iterations / 200", longer, at_most=12)
    yield worst("100 dimensions / 10", wider, at_most=12)
    yield worst("Memory at 2,000 iterations / 200, unrecorded", growth, at_most=1.1)
