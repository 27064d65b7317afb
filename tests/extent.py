"""Whether this is the quick run, or the long one that `--all` asks for. `conftest.py` sets it before any test loads."""

ALL = False
