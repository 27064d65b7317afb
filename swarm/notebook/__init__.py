"""Recorded runs in a notebook's cell."""

from swarm.notebook.player import show

__all__ = ["show"]
