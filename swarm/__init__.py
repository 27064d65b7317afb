"""Swarm optimisation for teaching. The names below are the whole public interface."""

from typing import TYPE_CHECKING

from swarm.algorithms import methods
from swarm.landscapes import formula, landscape, landscapes
from swarm.optimize import minimize
from swarm.scipy_bridge import scipy_method

__all__ = ["formula", "landscape", "landscapes", "methods", "minimize", "scipy_method", "show"]

if TYPE_CHECKING:
    from swarm.notebook import show
else:

    def __getattr__(name: str) -> object:
        """`show` brings in the player, so it is imported when it is first used."""
        if name != "show":
            raise AttributeError(f"module 'swarm' has no attribute {name!r}")
        from swarm.notebook import show  # noqa: PLC0415

        return show

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
