"""Stills and animations, drawn with matplotlib."""
