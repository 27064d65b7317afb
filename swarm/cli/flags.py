"""The flags that describe a scenario: the fields of a link, under the same names."""

from argparse import ArgumentParser, Namespace

from swarm.algorithms import METHODS
from swarm.core.checks import refusal
from swarm.landscapes import landscapes

_FIELD_HELP = {
    "method": f"{', '.join(METHODS)} (default: icso)",
    "landscape": f"{', '.join(landscapes())} (default: easom)",
    "formula": 'your own landscape, such as "x^2 + 3sin(y)"',
    "goal": "lowest (the default) or highest: the point of the formula to look for",
    "preset": "classroom (the default) or paper: where everything that is not given comes from",
    "seed": "the same seed gives the same run (default: 1)",
    "population": "the number of agents",
    "iterations": "the number of iterations",
    "box": "the range of every axis, such as --box -5,5; or x's and then y's, such as --box -5,10,0,15",
    "shift": "moves the optimum, such as --shift 2,-1",
    "changes": 'options that take new values from an iteration on, such as "20:step=1.5;35:step=2"',
}


def add_scenario_arguments(parser: ArgumentParser) -> None:
    for name, help in _FIELD_HELP.items():
        parser.add_argument(f"--{name}", help=help)
    parser.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE",
        help="one of the method's options, or any other field of a link; may be repeated",
    )  # fmt: skip


def given_fields(options: Namespace, *extra: str) -> dict[str, str]:
    """Return the link fields that were given as flags or with --set. `extra` names further flags to include."""
    given = {name: value for name in (*_FIELD_HELP, *extra) if (value := getattr(options, name)) is not None}
    return given | parse_assignments("--set", options.set)


def parse_assignments(flag: str, assignments: list[str], prefix: str = "") -> dict[str, str]:
    """Turn a flag's NAME=VALUE texts into a dict, with `prefix` before each name. `flag` is for the error message."""
    values = {}
    for assignment in assignments:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise refusal(flag, assignment, "NAME=VALUE")
        values[prefix + name.strip()] = value.strip()
    return values
