"""What becomes of a command's workers, and of the command without them."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress

import psutil
import pytest

from swarm.cli import main
from swarm.workers.runner import run_many
from tests.check import ROOT
from tests.workers.jobs import PATIENCE_SECONDS, begun, die, priority, wait_until

HELD_STUDY = """
import pathlib, signal, sys
from swarm.cli import main, study
from swarm.workers.runner import run_many
from tests.workers.jobs import held
signal.signal(signal.SIGINT, signal.default_int_handler)
study.execute = lambda _: list(run_many(held, [pathlib.Path(sys.argv[1], name) for name in "abc"]))
main(["study", "race", "", "--output", "unused"])
"""


@contextmanager
def held_command(folder):
    arguments = [sys.executable, "-c", HELD_STUDY, folder]
    with subprocess.Popen(arguments, cwd=ROOT, stderr=subprocess.PIPE, text=True, start_new_session=True) as command:
        try:
            wait_until(lambda: begun(folder))
            yield command
        finally:
            command.kill()
            (folder / "go").touch()


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def test_busy_workers_end_when_their_parent_is_killed(tmp_path):
    with held_command(tmp_path) as command:
        workers = psutil.Process(command.pid).children(recursive=True)
        command.kill()
        # The workers share this pipe, so it ends with the last of them. Their jobs would give up only later.
        assert command.communicate(timeout=PATIENCE_SECONDS / 2)[1] == ""
        wait_until(lambda: all(map(has_ended, workers)))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one group.")
def test_ctrl_c_ends_a_command_with_one_line(tmp_path):
    with held_command(tmp_path) as command:
        assert os.getpgid(begun(tmp_path)[0][1]) != command.pid  # a worker that is still starting would complain
        os.killpg(command.pid, signal.SIGINT)
        assert command.communicate(timeout=PATIENCE_SECONDS / 2)[1] == "swarm-lab: stopped.\n"
        assert command.returncode == 130


def test_a_command_runs_at_normal_priority():
    assert list(run_many(priority, [0])) == [priority()]


def test_a_run_that_kills_every_worker_ends_the_command_with_a_message(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("swarm.studies.outcomes.outcomes_of", die)
    with pytest.raises(SystemExit, match="2"):
        main(["study", "race", "", "--output", str(tmp_path / "race.csv")])
    assert "swarm-lab: A run was given up" in capsys.readouterr().err
