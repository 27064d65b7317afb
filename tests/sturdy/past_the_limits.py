"""Try input past each limit with little memory and processor time to spare, and print each answer."""

import resource
from time import process_time

import psutil

import swarm
from swarm.core.fields import read_strictly
from swarm.lessons.files import read_lesson
from swarm.scenario.comparison import read_comparison
from swarm.scenario.run import scenario_from
from swarm.solar.fit import read_fit_config
from swarm.solar.reading.curve_file import read_curve
from swarm.studies.tuning import read_tuning

SPARE_BYTES, SPARE_SECONDS = 200 * 2**20, 10
BOX = [(-1, 1), (-1, 1)]

# What the message must say, then input just past the limit and far past it.
ATTEMPTS = [
    ("from 1 to 1,000", lambda n: scenario_from({"population": n}), (1001, 10**12)),
    ("from 1 to 1,000", lambda n: scenario_from({"iterations": n}), (1001, "9" * 10**6)),
    ("at most 100,000", lambda n: scenario_from({"population": n, "iterations": 1000}), (101, 1000)),
    ("to 100,000", lambda n: read_strictly(read_comparison, {"evaluations": n}), (100_001, 10**12)),
    ("to 1,000", lambda n: read_strictly(read_comparison, {"repeats": n}), (1001, 10**12)),
    ("to 200", lambda n: read_strictly(read_tuning, {"repeats": n}), (201, 10**12)),
    ("to 1,000", lambda n: read_strictly(read_fit_config, {"population": n}), (1001, 10**12)),
    ("from 1 to 5,000", lambda n: swarm.minimize("sphere", population=n), (5001, 10**12)),
    ("to 10,000", lambda n: swarm.landscape("sphere", n), (10_001, 10**12)),
    ("to 10,000", lambda n: swarm.minimize(sum, [(0, 1)] * n), (10_001, 10**6)),
    ("at most 5,000,000", lambda n: swarm.minimize(swarm.landscape("sphere", 10_000), population=n), (501, 5000)),
    ("at most 1 GB", lambda n: swarm.minimize("sphere", maxiter=n, record=True), (40_000, 10**12)),
    ("1,000 characters", lambda n: swarm.formula("x" * n, BOX), (1001, 10**7)),
    ("50", lambda n: swarm.formula("(" * n + "x" + ")" * n, BOX), (51, 499)),
    ("50", lambda n: swarm.formula("x^" * n + "x", BOX), (52, 499)),
    ("at most 5 MB", lambda n: read_lesson(b" " * n), (5 * 2**20 + 1, 50 * 2**20)),
    ("at most 5 MB", lambda n: read_curve(b"1,2\n" * n), (5 * 2**18 + 1, 10**7)),
    ("at most 20,000", lambda n: read_curve(b"1,2\n" * n), (20_001, 5 * 2**18)),
]


def main():
    resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + SPARE_BYTES,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (int(process_time()) + SPARE_SECONDS,) * 2)
    for number, (limit, attempt, sizes) in enumerate(ATTEMPTS):
        for size in sizes:
            try:
                attempt(size)
            except ValueError as error:
                print("refused" if limit in str(error) else f"{number}: {str(error)[:200]!r}")
            else:
                print(f"{number}: accepted")


if __name__ == "__main__":
    main()
