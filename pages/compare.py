from swarm.ui.controls.panels import compare_page
from swarm.ui.shell.navigation import ensure_shell

ensure_shell()
compare_page()
