"""The cuckoo searches."""

from swarm.ui.family import family_page

family_page("cuckoo")
