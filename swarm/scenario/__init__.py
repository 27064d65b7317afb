"""What is asked for: one run, a comparison, their links, and how they are presented."""
