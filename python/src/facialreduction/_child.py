"""The one `fr serve` process that runs all of this process's commands."""

import atexit
import contextlib
import io
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable

from cvxpy.error import SolverError

# The seconds that a child gets to stop when it is asked to, before it is killed.
_GRACE = 2.0

# A change in a variable that starts so takes effect only in a new child.
_SETTINGS = ("PATH", "JAVA_", "_JAVA_", "JDK_JAVA_", "FR_", "OPENBLAS_", "OMP_")


class _Child:
    """A child ends when its input does, and so with this process, however that ends."""

    def __init__(self, launcher: list[str]) -> None:
        self.settings = _settings()
        self.is_busy = False
        # What the launcher and the JVM say for themselves. A pipe that nobody reads could fill.
        self._log = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        # Its own group keeps the terminal's Ctrl-C from it. Unbuffered pipes have no lock for a fork to copy.
        self._process = subprocess.Popen(
            [*launcher, "serve"],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        assert isinstance(self._process.stdin, io.FileIO) and isinstance(self._process.stdout, io.FileIO)
        self._requests = self._process.stdin
        self._replies = io.BufferedReader(self._process.stdout)

    def is_ready(self) -> bool:
        return not self.is_busy and self._process.poll() is None and self.settings == _settings()

    def run(self, words: list[str], hear: Callable[[str], object]) -> tuple[int, str]:
        self.is_busy = True
        try:
            self._send(words)
            answer = self._answer(hear)
        except BaseException:  # Ctrl-C, above all
            self._interrupt()
            raise
        if answer is None:
            raise SolverError(self._last_words())
        return answer

    def _send(self, words: list[str]) -> None:
        line = (json.dumps(words) + "\n").encode("ascii")
        with contextlib.suppress(OSError):  # it has died, which the lack of an answer will show
            while line:
                line = line[self._requests.write(line) :]

    def _answer(self, hear: Callable[[str], object]) -> tuple[int, str] | None:
        for line in self._replies:
            if line.startswith(b'{"') and line.endswith(b"}\n"):  # the JVM's own options may print there too
                message = json.loads(line)
                if "status" in message:
                    self.is_busy = False
                    return message["status"], message["out"]
                hear(message["err"])
        return None

    def _interrupt(self) -> None:
        """Stops the running command, by force if it is in a long kernel or Ctrl-C comes again."""
        timer = threading.Timer(_GRACE, self._kill)
        try:
            timer.start()
            self._send([])
            self._answer(lambda _: None)
        finally:
            timer.cancel()
            if self.is_busy:
                self._kill()

    def _last_words(self) -> str:
        status = self._wait()
        self._log.seek(0)
        said = self._log.readall().decode(errors="replace").strip()
        cause = f"was ended by signal {-status}" if status < 0 else f"ended with status {status}"
        return f"fr {cause}: {said}" if said else f"fr {cause}"

    def _kill(self) -> None:
        if self._process.poll() is None:
            if sys.platform == "win32":
                self._requests.close()  # the process is only the shell that started Java
                self._process.kill()
            else:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(self._process.pid, signal.SIGKILL)

    def _wait(self) -> int:
        with contextlib.suppress(subprocess.TimeoutExpired):
            return self._process.wait(_GRACE)
        self._kill()
        return self._process.wait()

    def end(self) -> None:
        self._requests.close()
        self._wait()
        self.let_go()

    def let_go(self) -> None:
        """Closes this process's ends of the pipes."""
        for file in (self._requests, self._replies.raw, self._log):
            file.close()
        self._process.poll()  # after a fork this finds no such child, and so Python will not warn of one


_child: _Child | None = None

# Threads take turns with the child. A fork waits only while one is being started, whose pipes it could not yet close.
_turn = threading.Lock()
_starting = threading.RLock()


def run(launcher: list[str], words: list[str], hear: Callable[[str], object]) -> tuple[int, str]:
    """Runs a command, and returns its exit status and its output. `hear` gets its standard error as that comes."""
    global _child
    with _turn:
        if _child is not None and not _child.is_ready():
            _child.end()
            _child = None
        if _child is None:
            with _starting:
                _child = _Child(launcher)
        return _child.run(words, hear)


def _settings() -> dict[str, str]:
    return {name: os.environ[name] for name in os.environ if name.startswith(_SETTINGS)}


@atexit.register
def _end() -> None:
    if _child is not None:
        _child.end()


def _leave_to_parent() -> None:
    global _child, _turn
    if _child is not None:
        _child.let_go()
    _child, _turn = None, threading.Lock()
    _starting.release()


if sys.platform != "win32":
    os.register_at_fork(before=_starting.acquire, after_in_parent=_starting.release, after_in_child=_leave_to_parent)
