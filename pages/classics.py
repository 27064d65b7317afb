"""The classic rivals."""

from swarm.ui.family import family_page

family_page("classics")
