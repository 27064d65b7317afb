"""The Lessons page: the lesson or handed-in answer that the link names, or else the list and an upload box."""

from swarm.ui.drawing import draw_page

draw_page()
