"""The `swarm-lab` command. Each sub-command is a module with `add_arguments` and `execute`."""

import argparse
import re
import sys
from collections.abc import Sequence
from itertools import takewhile

from swarm.cli import export, fit_pv, pack, reproduce, run, serve, study
from swarm.cli.output import spell_out_missing_characters
from swarm.core.checks import suggestion
from swarm.core.version import VERSION

_SUB_COMMANDS = {"run": run, "study": study, "reproduce": reproduce, "export": export, "pack": pack, "fit-pv": fit_pv}


def main(arguments: Sequence[str] | None = None) -> None:
    """Parse the command line and run its sub-command, or start the app if it names none.

    Bad input ends with a one-line message and exit status 2.
    """
    spell_out_missing_characters()
    parser = argparse.ArgumentParser(prog="swarm-lab", description=serve.__doc__, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"Swarm Lab {VERSION}")
    serve.add_arguments(parser)
    parser.set_defaults(execute=serve.execute)
    commands = parser.add_subparsers(title="other commands", metavar="COMMAND")
    for name, module in _SUB_COMMANDS.items():
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__, allow_abbrev=False)
        module.add_arguments(command)
        command.set_defaults(execute=module.execute)
    words = _join_negative_values(sys.argv[1:] if arguments is None else arguments)
    # Argparse would pass over an unknown flag, and take its value for a sub-command.
    app_flags = re.findall(r"--[\w-]+", parser.format_usage())
    for word in takewhile(lambda word: word not in _SUB_COMMANDS, words):
        if word.startswith("--") and (flag := word.partition("=")[0]) not in (*app_flags, "--help"):
            advice = suggestion(flag, app_flags) or " Add --help to see the flags."
            parser.exit(2, f"swarm-lab: the flag {flag!r} was not understood.{advice}\n")
    options, unrecognised = parser.parse_known_args(words)
    if unrecognised:
        advice = (
            "Add --help to see the flags."
            if unrecognised[0].startswith("--")
            else 'A flag takes one value: write a list with commas (--box -5,5), and a formula in "double quotes".'
        )
        parser.exit(2, f"swarm-lab: {' '.join(unrecognised)!r} was not understood. {advice}\n")
    try:
        options.execute(options)
    except (ValueError, OSError) as error:
        parser.exit(2, f"swarm-lab: {error}\n")
    except KeyboardInterrupt:
        parser.exit(130, "swarm-lab: stopped.\n")


def _join_negative_values(arguments: Sequence[str]) -> list[str]:
    """Join `--box -5,5` into `--box=-5,5`, or argparse would take the value for a flag. Our only short flag is -h."""
    joined: list[str] = []
    for word in arguments:
        if joined and re.fullmatch(r"--[\w-]+", joined[-1]) and re.match(r"-(?!-|h$)", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined
