"""The cockroach swarms."""

from swarm.ui.family import family_page

family_page("cockroach")
