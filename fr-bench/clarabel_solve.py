"""Solves a SeDuMi file of nonnegative and second-order cones with Clarabel, for the benchmark to time."""

import gzip
import sys
from pathlib import Path

import clarabel
import numpy as np
import scipy.io
import scipy.sparse


def main(path: str) -> int:
    """Hand Clarabel the dual side, which is its own form: minimise -b'y with c - A'y in the cone."""
    with gzip.open(path) if path.endswith(".gz") else Path(path).open("rb") as stream:
        data = scipy.io.loadmat(stream)
    b, c = (scipy.sparse.csc_matrix(data[name]).toarray().ravel().astype(float) for name in ("b", "c"))
    a = scipy.sparse.csc_matrix(data["At" if "At" in data else "A"], dtype=float)
    cone = data["K"][0, 0]
    cones = [
        kind(int(size))
        for name, kind in (
            ("f", clarabel.ZeroConeT),
            ("l", clarabel.NonnegativeConeT),
            ("q", clarabel.SecondOrderConeT),
        )
        if name in cone.dtype.names
        for size in np.ravel(cone[name])
        if size > 0
    ]
    transposed = a if a.shape == (len(c), len(b)) else a.T.tocsc()
    no_quadratic = scipy.sparse.csc_matrix((len(b), len(b)))
    solution = clarabel.DefaultSolver(no_quadratic, -b, transposed, c, cones, clarabel.DefaultSettings()).solve()
    print("Clarabel:", solution.status, -solution.obj_val)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
