from swarm.ui.papers.notes import papers_page
from swarm.ui.shell.navigation import ensure_shell

ensure_shell()
papers_page()
