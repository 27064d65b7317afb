"""Swarm optimisation for teaching. The names below are the whole public interface."""

from swarm.algorithms import methods
from swarm.landscapes import landscape, landscapes
from swarm.optimize import minimize

__all__ = ["landscape", "landscapes", "methods", "minimize"]
