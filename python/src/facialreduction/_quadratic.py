"""A quadratic objective as a weighted sum of squared norms, each of which is a rotated second-order cone."""

from typing import Any

import numpy as np
import scipy.sparse as sp
from cvxpy.atoms.quad_form import decomp_quad

# Up to so many weights on the diagonal get a cone each, and stay as they are written. More are rounded to their roots.
_WEIGHTS = 16

# With a larger share of non-zeros, a matrix is factorised densely.
_DENSE = 0.1

# A negative pivot beyond this, for a unit diagonal, is no round-off.
_CONCAVE = 1e-8


def squares(p: Any) -> list[tuple[float, Any]]:
    """Returns weights w and sparse matrices F with xᵀPx = Σ w‖Fx‖²."""
    p = sp.csr_array((p + p.T) / 2)
    p.eliminate_zeros()
    diagonal, counts = p.diagonal(), np.diff(p.indptr)
    if (diagonal[counts > 0] <= 0).any():
        raise ValueError("the quadratic objective is not convex")
    identity = sp.eye_array(p.shape[0], format="csr")
    weights = np.unique(diagonal[counts == 1])
    exact = weights if len(weights) <= _WEIGHTS else weights[:0]
    terms = [(float(weight), identity[(counts == 1) & (diagonal == weight)]) for weight in exact]
    rest = np.flatnonzero(counts > (1 if len(exact) else 0))
    if len(rest) > 0:
        terms.append((1.0, _factor(p[rest][:, rest]) @ identity[rest]))
    return terms


def _factor(p: Any) -> Any:
    """Returns F with P = FᵀF up to round-off, whatever the variables' units."""
    roots = np.sqrt(p.diagonal())
    order = len(roots)
    unit = sp.diags_array(1 / roots) @ p @ sp.diags_array(1 / roots)
    unit = (unit + unit.T) / 2
    scale, convex, concave = decomp_quad(
        unit.toarray() if p.nnz > _DENSE * order**2 else sp.csc_array(unit), cond=order * np.finfo(float).eps
    )
    if concave.size > 0 and scale * abs(concave).max() ** 2 > _CONCAVE:
        raise ValueError("the quadratic objective is not convex")
    return sp.csr_array(convex.T) @ sp.diags_array(np.sqrt(scale) * roots)
