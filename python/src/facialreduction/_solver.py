"""The solver, as CVXPY sees it."""

import math
import shutil
import tempfile
import warnings
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import cvxpy.settings as settings
import numpy as np
from cvxpy.constraints.psd import PSD
from cvxpy.constraints.second_order import SOC
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers import utilities
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

from facialreduction import _command
from facialreduction._cbf import Cones, Floats, Model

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
    report: dict[str, Any]
    point: Floats | None
    multipliers: Floats | None


class Fr(ConicSolver):
    """Solves linear, second-order and semidefinite programs, whether or not they have an interior point.

    Each option may also be given to ``solve``, which then overrides it.

    Args:
        tolerance: The relative error in feasibility and in the value; 1e-8 by default.
        accuracy: How far the data may be from what was meant, relative to their row; round-off by default.
        time_limit: Seconds, after which the best point so far is returned.
        backend: The matrix library: ``openblas``, ``ojalgo``, ``ejml`` or ``mtj``.
        save: Where to keep the model, as a CBF file.
        certificate: Where to write the proof of the faces, which ``fr verify`` checks against the saved model.
    """

    SUPPORTED_CONSTRAINTS: list[Any] = [*ConicSolver.SUPPORTED_CONSTRAINTS, SOC, PSD]  # noqa: RUF012

    def __init__(
        self,
        *,
        tolerance: float | None = None,
        accuracy: float | None = None,
        time_limit: float | None = None,
        backend: str | None = None,
        save: str | PathLike[str] | None = None,
        certificate: str | PathLike[str] | None = None,
    ) -> None:
        super().__init__()
        self._options = {
            "tolerance": tolerance,
            "accuracy": accuracy,
            "time_limit": time_limit,
            "backend": backend,
            "save": save,
            "certificate": certificate,
        }

    def name(self) -> str:
        """Returns the name that CVXPY reports."""
        return "FR"

    def import_solver(self) -> None:
        """Raises a SolverError if Java is missing."""
        _command.launcher()

    def cite(self, data: Any) -> str:
        """Returns a BibTeX entry."""
        return "@misc{fr,\n  title = {fr: facial reduction for semidefinite programs}\n}\n"

    def solve_via_data(
        self, data: Any, warm_start: bool, verbose: bool, solver_opts: Any, solver_cache: Any = None
    ) -> _Result:
        """Runs fr on CVXPY's conic data. An interior-point method has no use for a warm start."""
        options = self._options | {key: value for key, value in (solver_opts or {}).items() if key != "use_quad_obj"}
        if unknown := options.keys() - self._options.keys():
            raise ValueError(f"fr has no option {', '.join(sorted(unknown))}; it has {', '.join(self._options)}")
        save = options.pop("save")
        flags = [f"--{key.replace('_', '-')}={value}" for key, value in options.items() if value is not None]
        model = _model(data)
        with tempfile.TemporaryDirectory(prefix="fr-") as folder:
            problem, solution = Path(folder, "model.cbf"), Path(folder, "model.sol")
            model.write(problem)
            if save is not None:
                shutil.copyfile(problem, save)
            report = _command.solve(problem, solution, flags, verbose)
            ray = report["status"] == "infeasible"
            written = report["written"] == ("ray" if ray else "solution")
            point, multipliers = model.read_solution(solution, ray=ray) if written else (None, None)
        if verbose:
            print(*(f"Note: {note}" for note in report["notes"]), sep="\n")
        if multipliers is not None and not _has_multipliers(report):
            multipliers = np.full_like(multipliers, np.nan)  # without any, CVXPY would keep those of an earlier solve
        return _Result(report, point, multipliers)

    def invert(self, solution: _Result, inverse_data: Any) -> Solution:
        """Returns fr's result in CVXPY's terms."""
        report = solution.report
        status = _STATUSES.get(report["status"])
        if status is None or (status in settings.SOLUTION_PRESENT and solution.point is None):
            raise SolverError(f"fr could not solve the problem: {report['reason']}")
        if status == settings.OPTIMAL_INACCURATE:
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
            return failure_solution(status, statistics, duals)
        value = report["value"] + inverse_data[settings.OFFSET]
        return Solution(status, value, {inverse_data[self.VAR_ID]: solution.point}, duals, statistics)


def _model(data: Any) -> Model:
    dims, a, b = data[ConicSolver.DIMS], data[settings.A].tocsr(copy=True), data[settings.B].copy()
    # An infinite bound is no constraint: its row becomes 1 ≥ 0.
    idle = np.zeros(len(b), dtype=bool)
    idle[dims.zero : dims.zero + dims.nonneg] = np.isposinf(b[dims.zero : dims.zero + dims.nonneg])
    a.data[np.repeat(idle, np.diff(a.indptr))] = 0
    b[idle] = 1
    if not all(np.isfinite(numbers).all() for numbers in (a.data, b, data[settings.C])):
        raise ValueError("the problem's data hold NaN or an infinity")
    shapes = [constraint.args[0].shape for constraint in data[settings.PARAM_PROB].constr_map[PSD]]
    batches = [(math.prod(shape[:-2]), shape[-1]) for shape in shapes]
    return Model(data[settings.C], a, b, Cones(dims.zero, dims.nonneg, list(dims.soc), batches))


def _dual_value(multipliers: Floats, offset: int, constraint: Any) -> tuple[Any, int]:
    """CVXPY gives each dual value its shape, except that of a batch of matrices."""
    value, end = utilities.extract_dual_value(multipliers, offset, constraint)
    if isinstance(constraint, PSD) and constraint.num_cones() > 1:
        value = value.reshape(constraint.args[0].shape, order="F")
    return value, end


def _has_multipliers(report: dict[str, Any]) -> bool:
    """An optimum is right even if the dual is infeasible or has another value; but then no multipliers speak for it."""
    return report["status"] != "optimal" or all(abs(error) <= _MULTIPLIER_ERROR for error in report["errors"])
