"""The server's state for one browser tab, including the settings of each page."""
