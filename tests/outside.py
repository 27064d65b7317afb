"""Material that tests check against but that is not ours to distribute: measurements and the papers' text."""

import os
from pathlib import Path

import pytest

from swarm.paths import ROOT

_FOLDER = Path(os.environ.get("SWARM_LAB_SOURCES", ROOT.parent / "shared"))


def outside(pattern):
    """The first file that matches. Without one, the test is skipped."""
    path = next(_FOLDER.glob(pattern), None)
    if path is None:
        pytest.skip(f"Set SWARM_LAB_SOURCES to a folder that holds {pattern}.")
    return path
