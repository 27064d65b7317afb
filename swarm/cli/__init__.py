"""The `swarm-lab` command. Each sub-command is a module with `declare` and `act`."""

import argparse
from collections.abc import Sequence

from swarm.cli import export, fit_pv, reproduce, run, serve, study
from swarm.core.version import VERSION

_COMMANDS = {"run": run, "study": study, "reproduce": reproduce, "export": export, "fit-pv": fit_pv}


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="swarm-lab", description=serve.__doc__, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"Swarm Lab {VERSION}")
    serve.declare(parser)
    parser.set_defaults(act=serve.act)
    commands = parser.add_subparsers(title="other commands", metavar="COMMAND")
    for name, module in _COMMANDS.items():
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__, allow_abbrev=False)
        module.declare(command)
        command.set_defaults(act=module.act)
    options = parser.parse_args(arguments)
    try:
        options.act(options)
    except (ValueError, OSError) as error:
        parser.exit(2, f"swarm-lab: {error}\n")
    except KeyboardInterrupt:
        parser.exit(130, "swarm-lab: stopped.\n")
