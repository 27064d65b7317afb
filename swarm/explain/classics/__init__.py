"""What to draw and say for the methods outside the three families. Importing a module registers its phases."""

from swarm.explain.classics import random_search

__all__ = ["random_search"]
