from swarm.ui.papers import papers_page
from swarm.ui.shell import ensure_shell

ensure_shell()
papers_page()
