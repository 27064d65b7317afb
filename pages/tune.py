from swarm.ui.shell import ensure_shell
from swarm.ui.tune import tune_page

ensure_shell()
tune_page()
