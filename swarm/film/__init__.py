"""From a trace to what the player gets: building films, packing them, and their cache."""
