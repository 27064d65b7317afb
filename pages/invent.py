"""The page on which a student types a rule, and a swarm obeys it."""

from swarm.ui.drawing import draw_page

draw_page()
