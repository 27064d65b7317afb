from swarm.ui.compare import compare_page
from swarm.ui.shell import ensure_shell

ensure_shell()
compare_page()
