"""Altair charts of studies."""
