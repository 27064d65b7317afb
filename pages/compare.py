"""The page on which methods run side by side."""

from swarm.ui.drawing import draw_page

draw_page()
