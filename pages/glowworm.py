"""The glowworm swarms."""

from swarm.ui.family import family_page

family_page("glowworm")
