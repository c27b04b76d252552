"""The solver, as CVXPY sees it."""

import math
import shutil
import tempfile
import time
import warnings
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import cvxpy.settings as settings
from cvxpy.constraints.exponential import ExpCone
from cvxpy.constraints.power import PowCone3D, PowConeND
from cvxpy.constraints.psd import PSD
from cvxpy.constraints.second_order import SOC
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers import utilities
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

from facialreduction import _command
from facialreduction._cbf import Floats, Model
from facialreduction._conic import ConicData, Mask
from facialreduction._report import Optimum

_STATUSES = {
    "optimal": settings.OPTIMAL,
    "inaccurate": settings.OPTIMAL_INACCURATE,
    "infeasible": settings.INFEASIBLE,
    "unbounded": settings.UNBOUNDED,
}

# Multipliers that miss the optimality conditions by more than this, relatively, are no answer: other solvers stop here.
_MULTIPLIER_ERROR = 1e-4


@dataclass(frozen=True)
class _Result:
    status: str
    report: dict[str, Any]
    point: Floats | None
    multipliers: Floats | None


class Fr(ConicSolver):
    """Solves conic programs, whether or not they have an interior point.

    Each option may also be given to ``solve``, which then overrides it.

    Args:
        tolerance: The relative error in feasibility and in the value; 1e-8 by default.
        accuracy: How far the data may be from what was meant, relative to their row; round-off by default.
        time_limit: Seconds, after which the best point so far is returned; zeros if there is none yet.
        engine: ``interior``, ``low-rank`` or ``splitting``, to run no other; by default fr chooses.
        backend: The matrix library: ``openblas``, ``ojalgo``, ``ejml`` or ``mtj``.
        save: Where to keep the model, as a CBF file.
        certificate: Where to write the proof, which ``fr verify`` checks against the saved model.
    """

    SUPPORTED_CONSTRAINTS: list[Any] = [*ConicSolver.SUPPORTED_CONSTRAINTS, SOC, PSD, ExpCone, PowCone3D, PowConeND]  # noqa: RUF012
    EXP_CONE_ORDER: Any = (0, 1, 2)

    def __init__(
        self,
        *,
        tolerance: float | None = None,
        accuracy: float | None = None,
        time_limit: float | None = None,
        engine: str | None = None,
        backend: str | None = None,
        save: str | PathLike[str] | None = None,
        certificate: str | PathLike[str] | None = None,
    ) -> None:
        super().__init__()
        self._options = {
            "tolerance": tolerance,
            "accuracy": accuracy,
            "time_limit": time_limit,
            "engine": engine,
            "backend": backend,
            "save": save,
            "certificate": certificate,
        }

    def name(self) -> str:
        """Returns the name that CVXPY reports."""
        return "FR"

    def supports_quad_obj(self) -> bool:
        """Asks for a quadratic objective as one, which is posed better than CVXPY's own cone for it."""
        return True

    def import_solver(self) -> None:
        """Raises a SolverError if Java is missing."""
        _command.launcher()

    def cite(self, data: Any) -> str:
        """Returns a BibTeX entry."""
        return "@misc{fr,\n  title = {fr: facial reduction for semidefinite programs}\n}\n"

    def apply(self, problem: Any) -> tuple[Any, Any]:
        """Returns CVXPY's conic data with the objective's constant, which the tolerance counts."""
        data, inverse_data = super().apply(problem)  # type: ignore[no-untyped-call]
        data[settings.OFFSET] = inverse_data[settings.OFFSET]
        return data, inverse_data

    def solve_via_data(
        self, data: Any, warm_start: bool, verbose: bool, solver_opts: Any, solver_cache: Any = None
    ) -> _Result:
        """Runs fr on CVXPY's conic data. It takes no warm start."""
        options = self._options | {key: value for key, value in (solver_opts or {}).items() if key != "use_quad_obj"}
        if unknown := options.keys() - self._options.keys():
            raise ValueError(f"fr has no option {', '.join(sorted(unknown))}; it has {', '.join(self._options)}")
        save = options.pop("save")
        if options["time_limit"] == math.inf:
            options["time_limit"] = None
        if options["certificate"] is not None:
            options["certificate"] = Path(options["certificate"]).absolute()  # the child stays where it started
        conic = ConicData.of(data)
        start = time.monotonic()
        far = conic.far_bounds()
        result = _solve(conic.model(without=far), _flags(options), save, verbose)
        if far.any() and not _holds_with(far, conic, result):
            if options["time_limit"] is not None:
                options["time_limit"] = max(0.0, float(options["time_limit"]) - (time.monotonic() - start))
            result = _solve(conic.model(), _flags(options), save, verbose)
        return result

    def invert(self, solution: _Result, inverse_data: Any) -> Solution:
        """Returns fr's result in CVXPY's terms."""
        status, report = solution.status, dict(solution.report)
        if status == settings.SOLVER_ERROR:
            raise SolverError(f"fr could not solve the problem: {report['reason']}")
        if status in (settings.OPTIMAL_INACCURATE, settings.USER_LIMIT):
            warnings.warn(f"fr: {report['reason']}", stacklevel=2)
        statistics = {
            settings.SOLVE_TIME: report["seconds"],
            settings.NUM_ITERS: report["iterations"],
            settings.EXTRA_STATS: report,
        }
        duals = {}
        if solution.multipliers is not None:
            constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
            duals = utilities.get_dual_values(solution.multipliers, _dual_value, constraints)
        if status not in settings.SOLUTION_PRESENT:
            failure: Solution = failure_solution(status, statistics, duals)
            failure.opt_val = Optimum(failure.opt_val, report)
            return failure
        value = Optimum(math.nan if report["value"] is None else report["value"], report)
        return Solution(status, value, {inverse_data[self.VAR_ID]: solution.point}, duals, statistics)


def _flags(options: dict[str, Any]) -> list[str]:
    return [f"--{key.replace('_', '-')}={value}" for key, value in options.items() if value is not None]


def _solve(model: Model, flags: list[str], save: Any, verbose: bool) -> _Result:
    with tempfile.TemporaryDirectory(prefix="fr-") as folder:
        problem, solution = Path(folder, "model.cbf"), Path(folder, "model.sol")
        model.write(problem)
        if save is not None:
            shutil.copyfile(problem, save)
        report = _command.solve(problem, solution, flags, verbose)
        written = report["written"] == ("ray" if report["status"] == "infeasible" else "solution")
        point, multipliers = model.read_solution(solution) if written else (None, None)
    if verbose:
        print(*(f"Note: {note}" for note in report["notes"]), sep="\n")
    status = _STATUSES.get(report["status"])
    if status is None or (status in settings.SOLUTION_PRESENT and point is None):
        out_of_time = "time limit" in (report["reason"] or "")
        return _Result(settings.USER_LIMIT if out_of_time else settings.SOLVER_ERROR, report, *model.blank_solution())
    if multipliers is not None and not _has_multipliers(report):
        multipliers = model.blank_solution()[1]  # without any, CVXPY would keep those of an earlier solve
    return _Result(status, report, point, multipliers)


def _holds_with(far: Mask, conic: ConicData, result: _Result) -> bool:
    """Returns whether a result that was found without the far bounds is also that of the whole model."""
    if result.status in (settings.INFEASIBLE, settings.USER_LIMIT):
        return True
    return result.status in settings.SOLUTION_PRESENT and result.point is not None and conic.is_clear(far, result.point)


def _dual_value(multipliers: Floats, offset: int, constraint: Any) -> tuple[Any, int]:
    """CVXPY gives each dual value its shape, except that of a batch of matrices."""
    value, end = utilities.extract_dual_value(multipliers, offset, constraint)
    if isinstance(constraint, PSD) and constraint.num_cones() > 1:
        value = value.reshape(constraint.args[0].shape, order="F")
    return value, end


def _has_multipliers(report: dict[str, Any]) -> bool:
    """An optimum is right even if the dual is infeasible or has another value; but then no multipliers speak for it."""
    other = report["other"]
    # Huge multipliers have large errors beside the costs, however many of their digits are right.
    proved = other["attained"] is True and other["bounds"] == report["bounds"]
    return report["status"] != "optimal" or proved or all(abs(error) <= _MULTIPLIER_ERROR for error in report["errors"])
