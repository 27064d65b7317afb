"""Lessons: what one is, how its file is read, and how its challenge is checked."""
