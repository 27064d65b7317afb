"""The controls that change a page's settings, described as data for the browser to draw."""
