from swarm.ui.lessons.catalogue import lessons_page
from swarm.ui.shell.navigation import ensure_shell

ensure_shell()
lessons_page()
