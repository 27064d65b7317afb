"""Descriptions of what to run: scenarios, comparisons, their links, and the settings of a page."""
