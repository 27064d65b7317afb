"""The first page: a small player for each of the three main families, and links to the other pages."""

from swarm.ui.drawing import draw_page

draw_page()
