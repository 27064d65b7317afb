"""What to draw and say for each phase of a recorded run."""

from swarm.explain.packing import pack
from swarm.explain.reel import film, sketch

__all__ = ["film", "pack", "sketch"]
