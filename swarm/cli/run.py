"""Run one method on one landscape and print the result."""

import json
import math
from argparse import ArgumentParser, Namespace

from swarm.cli.flags import add_scenario_arguments, given_fields
from swarm.cli.output import print_notes
from swarm.explain.looks import title_of
from swarm.scenario.comparison import notes_of
from swarm.scenario.run import scenario_from


def add_arguments(parser: ArgumentParser) -> None:
    add_scenario_arguments(parser)
    parser.add_argument("--dim", help="the number of dimensions (default: 2)")
    parser.add_argument("--json", action="store_true", help="print the result and every setting as JSON")


def execute(options: Namespace) -> None:
    """Run the scenario that the flags describe, and print its result as text or JSON."""
    scenario = scenario_from(given_fields(options, "dim"), watched=False)
    print_notes(notes_of([scenario]))
    result, place = scenario.run(), scenario.place
    landscape = place.build()
    best = landscape.sign * result.fun
    if options.json:
        report = {
            "method": scenario.method.id,
            "options": scenario.method.options,
            **({"changes": scenario.changes.by_iteration()} if scenario.changes else {}),
            "landscape": place.landscape,
            **({"formula": place.formula, "goal": place.goal} if place.formula else {}),
            "dim": place.dim,
            "box": place.box,
            "shift": place.shift,
            "population": scenario.population,
            "iterations": scenario.iterations,
            "seed": scenario.seed,
            "x": result.x.tolist(),
            "fun": best if math.isfinite(best) else None,
            "nfev": result.nfev,
            "nit": result.nit,
            "success": result.success,
            "message": result.message,
        }
        print(json.dumps(report))
        return
    box = " by ".join(f"{low:g} to {high:g}" for low, high in dict.fromkeys(place.ranges))
    optimum_note = "" if landscape.optimum_value is None else f" (the optimum is {landscape.optimum_value:.10g})"
    point = ", ".join(f"{coordinate:.8g}" for coordinate in result.x[:10])
    if place.dim > 10:
        point += ", ..."
    print(f"{title_of(scenario.method)} on {landscape.name}, {box}, seed {scenario.seed}")
    print(f"best value   {best:.10g}{optimum_note}")
    print(f"at           ({point})")
    print(f"iterations   {result.nit:,}")
    print(f"evaluations  {result.nfev:,}")
    print(result.message)
