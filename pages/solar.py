from swarm.ui.shell.navigation import ensure_shell
from swarm.ui.solar.fit import solar_page

ensure_shell()
solar_page()
