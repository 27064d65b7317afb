"""Particle swarms, and the other classic methods."""

from swarm.ui.drawing import draw_page

draw_page()
