"""What to draw and say for the methods outside the three families. Importing a module registers its phases."""

from swarm.explain.classics import bees, differential, fish, genetic, line_search, particles, random_search, roaches

__all__ = ["bees", "differential", "fish", "genetic", "line_search", "particles", "random_search", "roaches"]
