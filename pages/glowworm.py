"""The glowworm swarms."""

from swarm.ui.drawing import draw_page

draw_page()
