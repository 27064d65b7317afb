"""What keeps every test repeatable, on any machine and in any order."""

import gc
import os
import sys

import pytest
from hypothesis import HealthCheck, settings

from tests import extent

settings.register_profile(
    "repeatable",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")
os.environ.setdefault("SWARM_LAB_CACHE", f"{sys.prefix}/swarm-lab-cache")  # and not the developer's own


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="add the long tests, and give the others their full extent")


def pytest_configure(config):
    extent.ALL = config.getoption("--all")
    config.addinivalue_line("markers", "long: runs only with --all")
    config.addinivalue_line("markers", "app_only: is not run on the lab file, though the rest of its module is")


def pytest_collection_modifyitems(config, items):
    if not extent.ALL:
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("long")])
        items[:] = [item for item in items if not item.get_closest_marker("long")]


def pytest_collection_finish():
    gc.freeze()  # or every full collection would walk through all the tests and libraries


@pytest.fixture(autouse=True)
def _own_main_module():
    """AppTest leaves the app in the place of `__main__`, which a process spawned by a later test would run."""
    main = sys.modules["__main__"]
    yield
    sys.modules["__main__"] = main
