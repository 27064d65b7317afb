"""Swarm optimisation for teaching. The names below are the whole public interface."""

from swarm.algorithms import methods
from swarm.landscapes import formula, landscape, landscapes
from swarm.optimize import minimize

__all__ = ["formula", "landscape", "landscapes", "methods", "minimize"]
