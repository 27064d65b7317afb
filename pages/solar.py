from swarm.ui.shell import ensure_shell
from swarm.ui.solar import solar_page

ensure_shell()
solar_page()
