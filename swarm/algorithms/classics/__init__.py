"""Methods from outside the three families, to compare them with."""
