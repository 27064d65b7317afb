"""A page's settings, and the widgets that change them."""
