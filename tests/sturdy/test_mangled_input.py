import subprocess
import sys

import pytest

from swarm.paths import ROOT

ROUNDS = 400


@pytest.mark.skipif(sys.platform != "linux", reason="The cap on memory needs Linux.")
def test_a_mangled_link_lesson_or_socket_message_gets_a_right_result_or_a_clear_refusal():
    command = [sys.executable, "-m", "tests.sturdy.mangled_input", str(ROUNDS), "1"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    assert [ROUNDS / 20 < int(accepted) < ROUNDS for accepted in done.stdout.split()] == [True] * 3
