from swarm.ui.home import home_page
from swarm.ui.shell import ensure_shell

ensure_shell()
home_page()
