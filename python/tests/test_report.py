"""The report, in the terms of the user's objective."""

import pickle
from fractions import Fraction
from pathlib import Path
from typing import Any

import cvxpy as cp
import pytest

from facialreduction import Fr, _command


@pytest.mark.parametrize("sense", [cp.Minimize, cp.Maximize])
def test_values_have_the_objectives_sign_and_constant(sense: Any, tmp_path: Path) -> None:
    x, constant = cp.Variable(), cp.Parameter()
    problem = cp.Problem(sense(x + constant), [x >= 1, x <= 2])
    for constant.value in (10, 20):
        expected = constant.value + (1 if sense is cp.Minimize else 2)
        assert problem.solve(solver=Fr(save=tmp_path / "model.cbf")) == pytest.approx(expected)
        report = problem.solver_stats.extra_stats
        assert [problem.solution.opt_val, report["value"], report["other"]["value"]] == pytest.approx([expected] * 3)
        assert pickle.loads(pickle.dumps(problem.solution)).opt_val == problem.solution.opt_val
    assert "OBJBCOORD" in (tmp_path / "model.cbf").read_text()


@pytest.mark.parametrize(("sense", "optimum"), [(cp.Minimize, 11), (cp.Maximize, 12)])
def test_the_statistics_have_proved_bounds(sense: Any, optimum: int) -> None:
    x = cp.Variable()
    problem = cp.Problem(sense(x + 10), [x >= 1, x <= 2])
    problem.solve(solver=Fr())
    report = problem.solver_stats.extra_stats
    bounds = report["bounds"]
    assert (report["proof"], report["backwardError"]) == ("as-written", 0)
    assert bounds["lower"] <= optimum <= bounds["upper"]
    lower, upper = Fraction(bounds["lowerText"]), Fraction(bounds["upperText"])
    assert lower <= optimum <= upper
    assert upper - lower <= 1e-8 * (1 + lower + upper)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ((-2.5, -1.5, "-2.50e0", "-1.50e0"), (1.5, 2.5, "1.50e0", "2.50e0")),
        ((None, 1e-9, None, "1e-9"), (-1e-9, None, "-1e-9", None)),
        ((0, 0, "0", "0.0e-9"), (0, 0, "0.0e-9", "0")),
    ],
)
def test_a_maximums_bounds_change_places(given: Any, expected: Any, monkeypatch: pytest.MonkeyPatch) -> None:
    keys = ("lower", "upper", "lowerText", "upperText")
    extra = {"bounds": dict(zip(keys, given, strict=True)), "valueText": "-2.00", "proof": "nearby"}
    solve = _command.solve
    monkeypatch.setattr(_command, "solve", lambda *arguments: solve(*arguments) | extra)
    x = cp.Variable()
    problem = cp.Problem(cp.Maximize(x), [x <= 2])
    problem.solve(solver=Fr())
    report = problem.solver_stats.extra_stats
    assert report["bounds"] == dict(zip(keys, expected, strict=True))
    assert (report["valueText"], report["proof"]) == ("2.00", "nearby")
