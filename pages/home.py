from swarm.ui.home import home_page
from swarm.ui.shell.navigation import ensure_shell

ensure_shell()
home_page()
