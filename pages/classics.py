"""Particle swarms, and the other classic methods."""

from swarm.ui.family import family_page

family_page("classics")
