"""What to say and draw for each phase of a recorded run."""
