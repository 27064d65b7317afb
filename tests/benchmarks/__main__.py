"""Measure speed and memory: `python -m tests.benchmarks [NAME ...]`, on an otherwise idle machine."""

from argparse import ArgumentParser

from tests.benchmarks import (
    batches,
    behaviour,
    classroom,
    engine,
    first_visit,
    lab_file,
    lecture,
    parameter_map,
    playback,
    slider,
    verdicts,
)

BENCHMARKS = {
    module.__name__.rpartition(".")[2]: module
    for module in (
        engine,
        batches,
        verdicts,
        slider,
        playback,
        behaviour,
        parameter_map,
        classroom,
        lecture,
        lab_file,
        first_visit,
    )
}


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(BENCHMARKS)} (default: all)")
    names = parser.parse_args().names or BENCHMARKS
    if unknown := set(names) - set(BENCHMARKS):
        parser.error(f"there is no benchmark {', '.join(unknown)}")
    missed = 0
    for name in names:
        print(f"\n{BENCHMARKS[name].__doc__}", flush=True)
        for figure in BENCHMARKS[name].measure():
            print(figure, flush=True)
            missed += not figure.met
    return int(missed > 0)


if __name__ == "__main__":
    raise SystemExit(main())
