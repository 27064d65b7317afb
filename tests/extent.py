"""Whether this is the quick run, or the long one that `--all` asks for. `conftest.py` sets it before any test loads."""

import pytest

ALL = False


def long(*values):
    """Values of a test's parameter that only the long run tries."""
    return [pytest.param(value, marks=pytest.mark.long) for value in values]
