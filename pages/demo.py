"""The page on which a demo is prepared and presented."""

from swarm.ui.drawing import draw_page

draw_page()
