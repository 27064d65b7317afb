"""One iteration of a small swarm, to be worked by hand. `page.worksheet_html` makes the page."""
