from swarm.ui.lessons import lessons_page
from swarm.ui.shell import ensure_shell

ensure_shell()
lessons_page()
