"""A quadratic objective as a weighted sum of squared norms, each of which is a rotated second-order cone."""

from typing import Any

import numpy as np
import scipy.linalg as la
import scipy.sparse as sp
from cvxpy.utilities.linalg import sparse_cholesky

# Up to so many weights on the diagonal get a cone each, and stay as they are written. More are rounded to their roots.
_WEIGHTS = 16

# With a larger share of non-zeros, a matrix is factorised densely.
_DENSE = 0.1

# An entry this small beside the largest may be round-off.
_ROUND_OFF = 1e-14

# A negative eigenvalue beyond this share of the largest, for a unit diagonal, is no error of the data.
_CONCAVE = 1e-8


def squares(p: Any) -> list[tuple[float, Any]]:
    """Returns weights w and sparse matrices F with xᵀPx = Σ w‖Fx‖²."""
    p = sp.csr_array((p + p.T) / 2)
    p.eliminate_zeros()
    diagonal = p.diagonal()
    coupled = np.diff(p.indptr) > (diagonal != 0)
    if (diagonal < -_ROUND_OFF * diagonal.max(initial=0)).any() or (coupled.any() and diagonal[coupled].max() <= 0):
        raise ValueError("the quadratic objective is not convex")
    alone = ~coupled & (diagonal > 0)
    identity = sp.eye_array(p.shape[0], format="csr")
    weights = np.unique(diagonal[alone])
    terms, factors = [], []
    if len(weights) <= _WEIGHTS:
        terms = [(float(weight), identity[alone & (diagonal == weight)]) for weight in weights]
    else:
        factors.append(sp.diags_array(np.sqrt(diagonal[alone])) @ identity[alone])
    if coupled.any():
        factors.append(_factor(p[coupled][:, coupled]) @ identity[coupled])
    return [*terms, (1.0, sp.vstack(factors, format="csr"))] if factors else terms


def _factor(p: Any) -> Any:
    """Returns F with P = FᵀF up to round-off, whatever the variables' units. Cholesky's is sparsest, where it holds."""
    diagonal = p.diagonal()
    order = len(diagonal)
    noise = order * np.finfo(float).eps
    if (diagonal > 0).all():
        roots = np.sqrt(diagonal)
        unit = _scaled(p, roots)
        if p.nnz > _DENSE * order**2:
            unit = unit.toarray()
        factor = _cholesky(unit, noise)
        if factor is not None and abs(unit - factor.T @ factor).max() <= _ROUND_OFF + 4 * noise:
            return sp.csr_array(factor) @ sp.diags_array(roots)
        values, vectors = la.eigh(unit.toarray() if sp.issparse(unit) else unit)
        if values[0] >= -_CONCAVE * values[-1]:
            return _from_spectrum(values, vectors, noise, roots)
    # In these units, a row of round-off is too small to look concave.
    roots = np.sqrt(np.maximum(diagonal, _ROUND_OFF / _CONCAVE * diagonal.max()))
    values, vectors = la.eigh(_scaled(p, roots).toarray())
    if values[0] < -_CONCAVE * values[-1]:
        share = values[0] / values[-1]
        raise ValueError(f"the quadratic objective is not convex: its least eigenvalue is {share:.0e} of its largest")
    return _from_spectrum(values, vectors, noise, roots)


def _from_spectrum(values: Any, vectors: Any, noise: float, roots: Any) -> Any:
    """A positive eigenvalue that is no larger than a negative one is an error too."""
    kept = values > max(noise, -values[0])
    return sp.csr_array((vectors[:, kept] * np.sqrt(values[kept])).T * roots)


def _scaled(p: Any, roots: Any) -> Any:
    unit = sp.diags_array(1 / roots) @ p @ sp.diags_array(1 / roots)
    return sp.csc_array((unit + unit.T) / 2)


def _cholesky(unit: Any, noise: float) -> Any:
    """Returns a factor, which may be far off if the matrix is nearly singular; or None."""
    if sp.issparse(unit):
        try:
            _, lower, places = sparse_cholesky(unit)
        except ValueError:
            return None
        return sp.csr_array(lower)[places].T
    upper, pivots, rank, _ = la.lapack.dpstrf(unit, tol=noise)
    return np.triu(upper[:rank])[:, np.argsort(pivots)]
