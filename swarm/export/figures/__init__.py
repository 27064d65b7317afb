"""Charts for a report, as SVG. They need no matplotlib, so both hosts make them."""
