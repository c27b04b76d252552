"""CVXPY's conic data, and the bounds in them that stand for no bound."""

import math
from dataclasses import dataclass
from typing import Any, Self

import cvxpy.settings as settings
import numpy as np
import scipy.sparse as sp
from cvxpy.constraints.psd import PSD
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from numpy.typing import NDArray

from facialreduction._cbf import Cones, Floats, Model
from facialreduction._quadratic import squares

Mask = NDArray[np.bool_]

# From this multiple of its row on, a bound is most likely meant as infinite, and costs the other rows their digits.
_FAR = 1e10


@dataclass(frozen=True)
class ConicData:
    """Minimise ½xᵀPx + cᵀx + constant subject to b − Ax in the cones. An inequality's b may be infinite."""

    p: Any
    c: Floats
    constant: float
    a: Any
    b: Floats
    cones: Cones

    @classmethod
    def of(cls, data: Any) -> Self:
        """Takes what CVXPY gives a solver."""
        dims = data[ConicSolver.DIMS]
        shapes = [constraint.args[0].shape for constraint in data[settings.PARAM_PROB].constr_map[PSD]]
        batches = [(math.prod(shape[:-2]), shape[-1]) for shape in shapes]
        powers = [tuple(map(float, weights)) for weights in (*((alpha, 1 - alpha) for alpha in dims.p3d), *dims.pnd)]
        cones = Cones(dims.zero, dims.nonneg, list(dims.soc), batches, dims.exp, powers)
        c, constant = data[settings.C], float(data[settings.OFFSET])
        p = sp.csr_array(data.get(settings.P, (len(c), len(c))))
        return cls(p, c, constant, data[settings.A].tocsr(), data[settings.B], cones)

    def _inequalities(self) -> Mask:
        rows = np.zeros(len(self.b), dtype=bool)
        rows[self.cones.zero : self.cones.zero + self.cones.nonnegative] = True
        return rows

    def far_bounds(self) -> Mask:
        """Returns the inequalities whose bound is finite, but so far off that it would swamp the other numbers."""
        far = self._inequalities() & np.isfinite(self.b) & (self.b >= _FAR)
        if far.any():
            far[far] = self.b[far] / _FAR >= abs(self.a[far]).max(axis=1).toarray().ravel()
        return far

    def is_clear(self, rows: Mask, x: Floats) -> bool:
        """Returns whether a point meets these bounds with so much room that no error of its own could matter."""
        return bool((abs(self.a[rows]) @ abs(x) <= self.b[rows] / 2).all())

    def model(self, without: Mask | None = None) -> Model:
        """Returns the model, in which an infinite bound, and any row that is left out, has become 1 ≥ 0."""
        idle = self._inequalities() & np.isposinf(self.b)
        if without is not None:
            idle |= without
        a, b = self.a.copy(), np.where(idle, 1.0, self.b)
        a.data[np.repeat(idle, np.diff(a.indptr))] = 0
        if not all(np.isfinite(numbers).all() for numbers in (self.p.data, a.data, b, self.c, self.constant)):
            raise ValueError("the problem's data hold NaN or an infinity")
        return Model(squares(self.p), self.c, self.constant, a, b, self.cones)
