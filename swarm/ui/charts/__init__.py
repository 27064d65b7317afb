"""Altair charts of studies."""

from altair.utils import schemapi

# A finished chart is still validated; validating each part as it is made would double the time to draw one.
schemapi.disable_debug_mode()
