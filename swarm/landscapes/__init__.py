"""The functions that swarms search."""

from swarm.landscapes import classroom, published, cec  # isort: skip  (in the order of the menus)
from swarm.landscapes.base import Landscape
from swarm.landscapes.catalogue import CATALOGUE, DIM, landscape, landscapes
from swarm.landscapes.tracing import program
from swarm.landscapes.typed import formula

__all__ = [
    "CATALOGUE",
    "DIM",
    "Landscape",
    "cec",
    "classroom",
    "formula",
    "landscape",
    "landscapes",
    "program",
    "published",
]
