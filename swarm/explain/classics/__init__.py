"""What to draw and say for the methods outside the three families."""
