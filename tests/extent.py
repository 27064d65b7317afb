"""Whether this is the quick run, or the long one that `--all` asks for. `conftest.py` sets it before any test loads."""

import pytest

ALL = False


def long(*values):
    """Values of a test's parameter that only the long run tries."""
    return [pytest.param(value, marks=pytest.mark.long) for value in values]


def every(step, values):
    """The quick run tries every so-many-th of these values, and the long run tries all."""
    cases = [value if isinstance(value, tuple) else (value,) for value in values]
    return [pytest.param(*case, marks=[pytest.mark.long] if index % step else []) for index, case in enumerate(cases)]
