"""One worker process, which is replaced if it dies.

Each has pipes of its own. The pools of loky and the standard library share one among their workers, so one death fails
every job, and a death in mid-answer leaves the pool waiting for ever.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from io import BufferedIOBase
from typing import Any, cast

from swarm.workers.child import MAX_NICENESS, receive, send

_MAX_ATTEMPTS = 3
_PIPE_BYTES = 2**20
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


class WorkerLostError(ChildProcessError):
    """A job was given up, because its worker died at every attempt."""

    def __str__(self) -> str:
        return (
            "A run was given up, because the process that made it died at every try. "
            "The computer may be short of memory: close other programs, or use fewer agents or iterations."
        )


class Worker:
    """A handle on one worker process, which starts on demand. Only one thread may use it."""

    def __init__(self, niceness: int) -> None:
        self._niceness = niceness
        self._process: subprocess.Popen[bytes] | None = None

    def call(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        """Run `function(*arguments)` in the worker process, and return its result or raise its exception."""
        result, error = pickle.loads(self._exchange(pickle.dumps((function, arguments))))
        if error is not None:
            raise error
        return result

    def _exchange(self, job: bytes) -> bytes:
        """Send a pickled job and return the pickled reply. If the process dies, retry a few times with a new one."""
        for _ in range(_MAX_ATTEMPTS):
            try:
                process = self.start()
                send(cast(BufferedIOBase, process.stdin), job)
                return receive(cast(BufferedIOBase, process.stdout))
            except (EOFError, OSError) as error:
                cause = error
                self.stop()
        raise WorkerLostError from cause

    def start(self) -> subprocess.Popen[bytes]:
        """Return the worker process, and start it first if there is none."""
        if self._process is None:
            self._process = _spawn(self._niceness)
        return self._process

    def stop(self) -> None:
        """Kill the process, even in the middle of a job. The next job starts a new one."""
        if process := self._process:
            self._process = None
            with suppress(OSError), process:  # leaving `process` closes the pipes and waits
                process.kill()


def _spawn(niceness: int) -> subprocess.Popen[bytes]:
    """Start a worker process with this niceness, in its own process group, with single-threaded numerical libraries."""
    group_options: dict[str, Any]  # Ctrl-C goes to a whole process group, and only the parent should answer it.
    if sys.platform == "win32":
        priority = {0: 0, MAX_NICENESS: subprocess.IDLE_PRIORITY_CLASS}.get(
            niceness, subprocess.BELOW_NORMAL_PRIORITY_CLASS
        )
        group_options = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | priority}
    else:
        group_options = {"process_group": 0}
    environment = os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))}
    # Not multiprocessing, which would run `__main__` again: under Streamlit that is a page.
    command = (sys.executable, "-P", "-c", f"from swarm.workers.child import main; main({niceness})")
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, **group_options)
    _enlarge_pipe(cast(BufferedIOBase, process.stdout))
    return process


def _enlarge_pipe(pipe: BufferedIOBase) -> None:
    """Enlarge the pipe on Linux, so that a reply fits in one piece. Each piece has to wait for the server's GIL."""
    if sys.platform == "linux":
        import fcntl  # noqa: PLC0415

        with suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
