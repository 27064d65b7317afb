"""The page on which the student searches by hand, or a teacher looks at a hunt that was handed in."""

from swarm.ui.drawing import draw_page

draw_page()
