"""The Lessons page: the lesson or handed-in answer that the link names, or else the list and an upload box."""

from swarm.ui.drawing import draw_page
from swarm.ui.shell.internals import add_style

add_style("lessons")
draw_page()
