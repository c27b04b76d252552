"""Options, and what users are told when fr cannot run."""

import math
import subprocess
import sys
from pathlib import Path

import cvxpy as cp
import pytest

from facialreduction import Fr, _command


@pytest.fixture
def problem() -> cp.Problem:
    x = cp.Variable((2, 2), PSD=True)
    return cp.Problem(cp.Minimize(x[1, 1] + x[0, 1]), [x[0, 0] == 0, x[1, 1] >= 1])


def test_solve_overrides_the_solvers_options(problem: cp.Problem) -> None:
    assert problem.solve(solver=Fr(backend="ejml", time_limit=60), backend="ojalgo", tolerance=1e-9) == pytest.approx(1)
    assert problem.solver_stats.solver_name == "FR"
    assert problem.solver_stats.extra_stats["backend"] == "ojalgo"


def test_an_engine_can_be_named(problem: cp.Problem) -> None:
    assert problem.solve(solver=Fr(), engine="splitting") == pytest.approx(1)
    assert problem.solver_stats.extra_stats["engine"] == "splitting"


def test_the_bundled_command_verifies_the_certificate(problem: cp.Problem, tmp_path: Path) -> None:
    model, certificate = tmp_path / "a model.cbf", tmp_path / "proof.json"
    problem.solve(solver=Fr(save=model, certificate=certificate))
    assert subprocess.call([sys.executable, "-m", "facialreduction", "verify", model, certificate]) == 0


def test_bad_options_are_named(problem: cp.Problem) -> None:
    with pytest.raises(ValueError, match="no option eps; it has tolerance"):
        problem.solve(solver=Fr(), eps=1e-3)
    with pytest.raises(cp.SolverError, match="abacus"):
        problem.solve(solver=Fr(backend="abacus"))


def test_integers_are_refused() -> None:
    n = cp.Variable(integer=True)
    with pytest.raises(cp.SolverError):
        cp.Problem(cp.Minimize(n), [n >= 0.5]).solve(solver=Fr())


@pytest.mark.parametrize("variable", ["PATH", "JAVA_HOME"])
def test_without_java_it_says_so(
    problem: cp.Problem, variable: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv(variable, str(tmp_path))
    with pytest.raises(cp.SolverError, match=f"needs Java 17 or later, and there is none .* {variable}"):
        problem.solve(solver=Fr())


def test_an_infinite_time_limit_is_none(problem: cp.Problem) -> None:
    assert problem.solve(solver=Fr(time_limit=0), time_limit=math.inf) == pytest.approx(1)


@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
def test_a_limit_before_there_is_a_point_is_no_error(monkeypatch: pytest.MonkeyPatch) -> None:
    x = cp.Variable((3, 3), symmetric=True)
    problem = cp.Problem(cp.Minimize(cp.lambda_max(x)), [cp.trace(x) == 1])
    problem.solve(solver=Fr())
    nothing = {"status": "unknown", "value": None, "written": None, "reason": "the time limit was reached"}
    solve = _command.solve
    monkeypatch.setattr(_command, "solve", lambda *arguments: solve(*arguments) | nothing)
    with pytest.warns(UserWarning, match="time limit"):
        problem.solve(solver=Fr(time_limit=60))
    assert not x.value.any()
    assert problem.status == cp.USER_LIMIT
    assert all(math.isnan(constraint.dual_value) for constraint in problem.constraints)


@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
@pytest.mark.parametrize("attribute", ["PSD", "hermitian", "nonneg", "diag"])
def test_no_time_at_all_is_no_error(attribute: str) -> None:
    x = cp.Variable((4, 4), **{attribute: True})
    trace = cp.real(cp.trace(x)) if x.is_complex() else cp.trace(x)
    problem = cp.Problem(cp.Maximize(trace), [cp.norm(x - 1, "fro") <= 5])
    with pytest.warns(UserWarning, match="time limit"):
        problem.solve(solver=Fr(time_limit=0))
    assert problem.status in (cp.USER_LIMIT, cp.OPTIMAL_INACCURATE)
