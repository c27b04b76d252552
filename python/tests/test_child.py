"""The one process behind all solves."""

import contextlib
import io
import multiprocessing
import os
import select
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cvxpy as cp
import numpy as np
import pytest

from facialreduction import Fr, _child

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and fork")


def least(bound: float, **options: object) -> float:
    x = cp.Variable()
    return round(cp.Problem(cp.Minimize(x), [x >= bound]).solve(solver=Fr(), **options), 6)


def child() -> int:
    assert _child._child is not None
    return _child._child._process.pid


def solve_in_fork(bound: float) -> tuple[float, int]:
    return least(bound), child()


def test_it_outlasts_solves_good_and_bad() -> None:
    assert least(1) == 1
    first = child()
    with pytest.raises(cp.SolverError, match="abacus"):
        least(1, backend="abacus")
    assert (least(2), child()) == (2, first)


def test_it_is_replaced_if_it_dies() -> None:
    least(1)
    first = child()
    os.kill(first, signal.SIGKILL)
    os.waitpid(first, 0)
    assert least(2) == 2
    assert child() != first


class OnFirstStep(io.StringIO):
    """Standard error for a verbose solve, which sends a signal once that is under way."""

    def __init__(self, process: int, number: int) -> None:
        super().__init__()
        self._signal = [(process, number)]

    def write(self, text: str) -> int:
        if "solving" in text and self._signal:
            os.kill(*self._signal.pop())
        return len(text)


def long_solve() -> None:
    x = cp.Variable((150, 150), PSD=True)
    costs = np.random.default_rng(0).normal(size=x.shape)
    cp.Problem(cp.Minimize(cp.sum(cp.multiply(costs, x))), [cp.diag(x) == 1]).solve(solver=Fr(), verbose=True)


def test_ctrl_c_ends_the_solve_and_no_more(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(_child, "_GRACE", 120)
    least(1)
    first = child()
    assert os.getpgid(first) != os.getpgid(0)
    with contextlib.redirect_stderr(OnFirstStep(os.getpid(), signal.SIGINT)), pytest.raises(KeyboardInterrupt):
        long_solve()
    assert (least(2), child()) == (2, first)


def test_a_death_during_a_solve_is_named() -> None:
    least(1)
    with (
        contextlib.redirect_stderr(OnFirstStep(child(), signal.SIGKILL)),
        pytest.raises(cp.SolverError, match="signal 9"),
    ):
        long_solve()
    assert least(2) == 2


def test_threads_get_their_own_answers() -> None:
    least(1)
    first = child()
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(least, range(20))) == list(range(20))
    assert child() == first


def test_a_fork_gets_a_child_of_its_own() -> None:
    least(1)
    first = child()
    with _child._turn, multiprocessing.get_context("fork").Pool(1) as pool:  # as if another thread were solving
        value, other = pool.apply(solve_in_fork, (3,))
    assert value == 3
    assert other != first
    assert (least(2), child()) == (2, first)


def test_it_ends_with_a_parent_that_is_killed(tmp_path: Path) -> None:
    # The JVM holds this pipe open for as long as it lives.
    os.mkfifo(tmp_path / "alive")
    alive = os.open(tmp_path / "alive", os.O_RDONLY | os.O_NONBLOCK)
    options = f"-XX:+UnlockDiagnosticVMOptions -XX:+LogVMOutput -XX:LogFile={tmp_path / 'alive'}"
    program = "import os, test_child; test_child.least(1); os.kill(os.getpid(), 9)"
    environment = os.environ | {"FR_JAVA_OPTS": options, "FR_CACHE": "off"}
    assert subprocess.call([sys.executable, "-c", program], cwd=Path(__file__).parent, env=environment) == -9
    with os.fdopen(alive, "rb", buffering=0) as pipe:
        said = b""
        while select.select([pipe], [], [], 120)[0] and (more := pipe.read(1 << 16)):
            said += more
    assert said.rstrip().endswith(b"</hotspot_log>")


def test_new_settings_take_effect(monkeypatch: pytest.MonkeyPatch) -> None:
    least(1)
    monkeypatch.setenv("FR_CACHE", "off")
    monkeypatch.setenv("FR_JAVA_OPTS", "-XX:+NoSuchOption")
    with pytest.raises(cp.SolverError, match="NoSuchOption"):
        least(1)
    monkeypatch.setenv("FR_JAVA_OPTS", "-verbose:class")  # which prints among the answers
    assert least(2) == 2


def test_paths_follow_the_working_directory(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    least(1)
    monkeypatch.chdir(tmp_path)
    x = cp.Variable((2, 2), PSD=True)
    cp.Problem(cp.Minimize(x[1, 1]), [x[0, 0] == 0]).solve(solver=Fr(certificate="proof.json"))
    assert (tmp_path / "proof.json").is_file()
