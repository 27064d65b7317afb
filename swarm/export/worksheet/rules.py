"""Each phase's rules in a worksheet's words. The moves and choices come from the real method's record of the phase."""

from functools import singledispatch

import numpy as np

from swarm.algorithms import cockroach, cuckoo, cuckoo_rivals, glowworm
from swarm.algorithms.classics import particles
from swarm.core import Floats, Mask
from swarm.core.trace import Phase
from swarm.distances import cdist
from swarm.export.worksheet.step import Step, listed, numbered, written


@singledispatch
def describe(phase: Phase, step: Step) -> None:
    """Fill the step with this phase's rules, its given numbers and its solution."""
    raise NotImplementedError(phase.name)


@describe.register
def _chase(phase: cockroach.Chase, step: Step) -> None:
    method = step.method
    step.say(
        "Each looks at the others that are no farther away than visual. If the best of them is better than itself, "
        "p is that one's position. Otherwise p is the best point so far. It moves to its aim."
    )
    step.constant("visual", method.visual)
    step.draw("r", phase.rand)
    step.show("sees", listed((cdist(step.x, step.x) <= method.visual) & ~np.eye(len(step.x), dtype=bool)))
    step.show("follows", numbered(phase.leader, "best so far"))
    step.show("p", phase.p)
    right = "{x} + {step} · {r} · ({p} − {x})"
    if isinstance(method, cockroach.Sccso):
        step.draw("ξ", phase.factor)
        right = f"{{ξ}} · ({right})"
    elif isinstance(method, cockroach.Mcso):
        right = f"{{w}} · {right}"
    symbols = {"step": method.step, "r": phase.rand, "p": phase.p, "w": phase.factor, "ξ": phase.factor}
    step.equation("aim", right, phase.aim, symbols)
    step.value(step.after.f)
    step.show_positions()


@describe.register
def _hunger(phase: cockroach.Hunger, step: Step) -> None:
    method, box, shares = step.method, step.iteration.region, step.draws[1]
    step.say("Each whose hunger is at least tₕ moves to its aim. The box's corners are low and high.")
    step.constant("tₕ", method.hunger_threshold)
    step.draw("hunger", phase.hunger)
    step.draw("a", shares)
    step.show("hungry", phase.hungry)
    symbols = {"low": step.for_all(box.low), "high": step.for_all(box.high), "a": shares}
    step.equation("food", "{low} + {a} · ({high} − {low})", phase.food, symbols, phase.hungry)
    right = "{x} + ({x} − {c} · {t}) + {food}" if method.hunger_move == "printed" else "{food}"
    symbols_of_aim = {"c": method.migration_speed, "t": step.after.iteration, "food": phase.food}
    step.equation("aim", right, phase.aim, symbols_of_aim, phase.hungry)
    step.value(step.after.f, phase.hungry)
    step.show_positions()


@describe.register
def _disperse(phase: cockroach.Disperse, step: Step) -> None:
    step.draw("u", step.draws[0])
    symbols = {"dispersal": step.method.dispersal, "u": step.draws[0]}
    step.equation("aim", "{x} + {dispersal} · (2 · {u} − 1)", phase.trial.aim, symbols)
    if step.method.dispersal_rule == "better":
        step.trial(phase.trial, "better than")
    else:
        step.say("Each moves to its aim, for better or worse.")
        step.value(step.after.f)
        step.show_positions()


@describe.register
def _ruthless(phase: cockroach.Ruthless, step: Step) -> None:
    step.say("Number k is put on the best point so far.")
    step.draw("k", phase.replaced.argmax() + 1)
    step.show("replaced", phase.replaced)
    step.show_positions()


@describe.register
def _glow(phase: glowworm.Glow, step: Step) -> None:
    is_highest = step.iteration.landscape.sign < 0
    if not isinstance(step.method, glowworm.Agso):
        step.say(f"A glowworm's brightness J is {'its' if is_highest else 'minus its'} value.")
    else:
        side = "above" if is_highest else "below"
        step.say(f"A glowworm's brightness J is 1 + |value| if its value is {side} 0, and otherwise 1 / (1 + |value|).")
    step.say("Its luciferin ℓ fades, and gains from that brightness.")
    step.show("J", phase.brightness)
    symbols = {"ρ": phase.rho, "ℓ": phase.old, "γ": phase.gamma, "J": phase.brightness}
    step.equation("new ℓ", "(1 − {ρ}) · {ℓ} + {γ} · {J}", phase.luciferin, symbols)


@describe.register
def _look(phase: glowworm.Look, step: Step) -> None:
    step.say(
        "Its neighbours are those that are nearer than its range and have more luciferin. Each neighbour's chance is "
        "in proportion to how much more it has. Add up the chances in the order of the neighbours' numbers, and "
        "choose the first at which the sum exceeds u. The chosen one's position is p. With no neighbour, it stays."
    )
    step.draw("u", step.draws[0])
    gaps = phase.earned - phase.earned[:, None]
    sees = (cdist(step.x, step.x) < phase.radius[:, None]) & (gaps > 0)
    chances = [row[seen] / total for row, seen, total in zip(gaps, sees, phase.total_earned_gap, strict=True)]
    step.show("neighbours", listed(sees))
    step.show("chances", [", ".join(written(each, 4) for each in row) for row in chances], phase.chosen >= 0)
    step.show("chooses", numbered(phase.chosen))


@describe.register
def _move(phase: glowworm.Move, step: Step) -> None:
    moves = (phase.chosen >= 0) & (phase.distance > 0)
    step.say("It moves to its aim, for better or worse. Its distance from p is d, and if that is 0 it stays.")
    step.show("d", phase.distance, phase.chosen >= 0)
    symbols = {"s": step.method.step, "p": phase.towards, "d": phase.distance}
    step.equation("aim", "{x} + {s} · ({p} − {x}) / {d}", phase.aim, symbols, moves)
    step.value(step.after.f)
    step.show_positions()


def _pulled_aim(step: Step, phase: glowworm.Sweep | glowworm.Leap, aim: Floats, when: Mask) -> None:
    """The particle-style glowworm's equation."""
    method, draws = step.method, {"r₁": phase.rand[..., 0], "r₂": phase.rand[..., 1]}
    for name, drawn in draws.items():
        step.draw(name, drawn)
    symbols = {"w": method.w, "c₁": method.c1, "c₂": method.c2, "g": step.for_all(phase.best), "p": phase.towards}
    step.say("The best point so far, as it was at the start, is g.")
    step.equation(
        "aim", "{w} · {x} + {c₁} · {r₁} · ({g} − {x}) + {c₂} · {r₂} · ({p} − {x})", aim, symbols | draws, when
    )


@describe.register
def _sweep(phase: glowworm.Sweep, step: Step) -> None:
    searching = phase.chosen >= 0
    if phase.rand.ndim > 2:
        _pulled_aim(step, phase, phase.aim, searching)
    else:
        drawn = step.draws[-1]
        step.draw("a", drawn)
        symbols = {"a": drawn, "p": phase.towards}
        step.equation("aim", "{x} + (2 · {a} − 1) · ({x} − {p})", phase.aim, symbols, searching)
    step.say(
        "It tries its aim's first coordinate with its own second, and moves there if that is better. "
        "If not, it tries its own first coordinate with its aim's second, and moves there if that is better."
    )
    step.value(phase.value[:, 0], searching, "First axis")
    step.value(phase.value[:, 1], searching & (phase.axis != 0), "Second axis")
    step.show("moves along axis", numbered(phase.axis))
    step.show_positions()


@describe.register
def _leap(phase: glowworm.Leap, step: Step) -> None:
    step.say("Only one that has a neighbour, and has not moved yet, leaps.")
    _pulled_aim(step, phase, phase.trial.aim, phase.trial.tried)
    step.trial(phase.trial, "better than")


@describe.register
def _adjust_range(phase: glowworm.AdjustRange, step: Step) -> None:
    step.say("The number of neighbours that it had is n.")
    step.show("n", phase.neighbours)
    symbols = {"rₛ": phase.sensor_range, "range": phase.old, "β": step.method.beta, "nₜ": phase.nt}
    right = "min({rₛ}, max(0, {range} + {β} · ({nₜ} − {n})))"
    step.equation("new range", right, phase.radius, symbols | {"n": phase.neighbours})


def _flight_lengths(step: Step, lengths: Floats) -> None:
    """The draws that every flight but one starts with, and the lengths L that follow from them."""
    (u, v, normal), beta = step.draws[0], step.method.beta
    if step.method.flight == "gaussian":
        step.draw("L", u)
    else:
        step.draw("U", u)
        step.draw("V", v)
        symbols = {"σ": float(f"{cuckoo.mantegna_sigma(beta):.8g}"), "U": u, "V": v, "β": beta}
        step.equation("L", "{σ} · {U} / |{V}|^(1/{β})", lengths, symbols)
    step.draw("Z", normal)


_BEST_NEST = "The position of the best nest is b."
_FLIGHT = "{x} + {α} · {L} · {Z} · ({x} − {b})"
_NO_WORSE = "at least as good as"


@describe.register
def _flight(phase: cuckoo.Flight | cuckoo_rivals.MixedFlight, step: Step) -> None:
    step.say(_BEST_NEST)
    _flight_lengths(step, phase.length)
    symbols = {"α": step.method.alpha, "L": phase.length, "Z": phase.normal, "b": step.for_all(phase.best)}
    if isinstance(phase, cuckoo.Flight):
        step.equation("aim", _FLIGHT, phase.trial.aim, symbols)
    else:
        step.say("A nest whose coin is below 0.5 takes the near aim, and any other the far aim.")
        step.draw("coin", step.draws[1])
        step.equation("near aim", "({x} + {b}) / 2 + |{x} − {b}| · {Z}", phase.trial.aim, symbols, phase.gaussian)
        step.equation("far aim", _FLIGHT, phase.trial.aim, symbols, ~phase.gaussian)
    step.trial(phase.trial, _NO_WORSE)


@describe.register
def _scaled_flight(phase: cuckoo_rivals.ScaledFlight, step: Step) -> None:
    step.say(
        f"{_BEST_NEST} A nest's standing e is (its value − the best nest's) / (the worst nest's − the best nest's), "
        "or 0 if all are equal."
    )
    standing = cuckoo_rivals.standing(step.before.f)
    step.show("e", standing)
    if isinstance(step.method, cuckoo_rivals.Acsa):
        step.say("If e is below the mean m of all standings, α = 0.01 + 0.99 · e / m. Otherwise α = 1 / √t.")
        step.constant("t", step.after.iteration)
        step.show("α", phase.scale)
    else:
        step.equation("α", "{t}^(−{e})", phase.scale, {"t": step.after.iteration, "e": standing})
    right = _FLIGHT
    if isinstance(step.method, cuckoo.LevyNests):
        _flight_lengths(step, phase.length)
    else:
        step.draw("Z", phase.normal)
        right = right.replace("{L} · ", "")
    symbols = {"α": phase.scale, "L": phase.length, "Z": phase.normal, "b": step.for_all(phase.best)}
    step.equation("aim", right, phase.trial.aim, symbols)
    step.trial(phase.trial, _NO_WORSE)


@describe.register
def _opposition(phase: cuckoo_rivals.Opposition, step: Step) -> None:
    ((opposites, values),) = step.after.tried
    step.say("The box's centre is c.")
    step.draw("o", step.draws[0])
    symbols = {"c": step.for_all(phase.centre), "o": step.draws[0]}
    step.equation("opposite", "{c} + {o} · ({c} − {x})", opposites, symbols)
    step.say(
        "The better half of all nests and opposites is kept, and a nest wins a tie with an opposite. The kept "
        "opposites take the places of the dropped nests, both in the order of their numbers."
    )
    step.value(values)
    step.show("takes the opposite of", numbered(phase.source), phase.taken)
    step.show_positions()


def _discovered(step: Step, phase: cuckoo.Discovery | cuckoo.GuidedWalk) -> Floats:
    """Say who walks, and return K."""
    step.constant("pₐ", step.method.pa)
    chance = "pₐ"
    if isinstance(step.method, cuckoo_rivals.Imcs):
        chance = "pₐ · (1 − 0.8 · t / T)"
        step.constant("t", step.after.iteration)
        step.constant("T", step.iteration.last)
    if step.method.discovery == "matlab":
        step.say(f"K is 1 for each coordinate whose d is above {chance}, and otherwise 0. Every nest tries its aim.")
        draw, moves = phase.draw, phase.moves
    else:
        step.say(f"K is 1 for a nest whose d is below {chance}, and otherwise 0. Only those with 1 try their aim.")
        draw, moves = phase.draw[:, 0], phase.moves[:, 0]
    step.draw("d", draw)
    step.show("K", moves.astype(float))
    return moves.astype(float)


@describe.register
def _discovery(phase: cuckoo.Discovery, step: Step) -> None:
    moves = _discovered(step, phase)
    step.say("The positions of the nests with the numbers i and j are xᵢ and xⱼ.")
    step.draw("r", phase.r)
    step.draw("i", numbered(phase.p))
    step.draw("j", numbered(phase.q))
    symbols = {"r": phase.r, "K": moves, "xᵢ": step.x[phase.p], "xⱼ": step.x[phase.q]}
    step.equation("aim", "{x} + {r} · {K} · ({xᵢ} − {xⱼ})", phase.trial.aim, symbols, phase.trial.tried)
    step.trial(phase.trial, _NO_WORSE)


@describe.register
def _guided_walk(phase: cuckoo.GuidedWalk, step: Step) -> None:
    moves, (early, rand, *_) = _discovered(step, phase), step.draws[1]
    step.say(
        "F is r / 2, plus 0.5 if e is below 1 − t / T. The best nest is now at top, and the worst at bottom. "
        "Among equals, the worst is the one with the highest number."
    )
    step.constant("t", step.after.iteration)
    step.constant("T", step.iteration.last)
    step.draw("e", early)
    step.draw("r", rand)
    step.show("F", phase.factor, phase.trial.tried)
    symbols = {"F": phase.factor, "K": moves, "top": step.x[phase.top], "bottom": step.x[phase.bottom]}
    step.equation("aim", "{x} + {F} · {K} · ({top} − {bottom})", phase.trial.aim, symbols, phase.trial.tried)
    step.trial(phase.trial, _NO_WORSE)


@describe.register
def _shrink(phase: cuckoo.Shrink, step: Step) -> None:
    step.say(
        "Along each axis, the nests span a width s, and the box has the width W. The new box reaches "
        "δ = max(0.05 · s, (0.9 · W − s) / 2) beyond the outermost nests, but not beyond the landscape's own box."
    )
    margin, low, high = (written(each, step.iteration.decimals) for each in (phase.margin, phase.low, phase.high))
    step.examples.append(f"δ = {margin}, so the new box reaches from {low} to {high}.")


@describe.register
def _steer(phase: particles.Steer, step: Step) -> None:
    step.say("A particle's velocity is v, and its own best point is p. The best point so far is g.")
    step.draw("r₁", phase.r1)
    step.draw("r₂", phase.r2)
    symbols = dict(zip(("w", "c₁", "c₂"), phase.weights, strict=True))
    arrays = {"v": phase.old, "r₁": phase.r1, "r₂": phase.r2, "p": phase.p, "g": step.for_all(phase.guide)}
    right = "{w} · {v} + {c₁} · {r₁} · ({p} − {x}) + {c₂} · {r₂} · ({g} − {x})"
    step.equation("wanted", right, phase.wanted, symbols | arrays)
    step.say("Its new v is the wanted one, with each coordinate limited to half the box's width in either direction.")
    step.show("new v", phase.v)


@describe.register
def _advance(phase: particles.Advance, step: Step) -> None:
    step.equation("aim", "{x} + {v}", phase.aim, {"v": phase.v})
    step.say(
        "It moves to its aim. If a wall stops it, that coordinate of v is multiplied by −0.5. "
        "If its new value is better than the value at p, its new position becomes p."
    )
    step.value(step.after.f)
    step.show_positions()
    step.show("new v", np.where(step.after.x == phase.aim, phase.v, -0.5 * phase.v))
    step.show("becomes p", phase.record)
