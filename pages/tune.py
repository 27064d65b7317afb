from swarm.ui.shell.navigation import ensure_shell
from swarm.ui.tune import tune_page

ensure_shell()
tune_page()
