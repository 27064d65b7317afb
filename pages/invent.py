"""The page on which a student types a rule, and a swarm obeys it."""

from swarm.ui.family import family_page

family_page("invent")
