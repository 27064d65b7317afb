from swarm.ui.family import family_page
from swarm.ui.shell.navigation import ensure_shell

ensure_shell()
family_page("cuckoo")
