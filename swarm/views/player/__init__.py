"""The player on a page."""
