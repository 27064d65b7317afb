"""Input past a limit is refused before it costs memory or time."""

import subprocess
import sys

import pytest

from swarm.paths import ROOT


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces both caps")
def test_every_limit_is_named_under_a_cap_on_memory_and_time():
    command = [sys.executable, "-m", "tests.sturdy.past_the_limits"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert set(done.stdout.splitlines()) == {"refused"}
