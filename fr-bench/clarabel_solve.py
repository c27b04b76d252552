"""Solves a SeDuMi or CBF file without matrices with Clarabel, for the benchmark to time."""

import gzip
import re
import sys
from pathlib import Path
from typing import IO, Any

import clarabel
import numpy as np
import scipy.io
import scipy.sparse

# Clarabel's own form: minimise q'x with b - Ax in the cones. Last is the factor from that value to the file's.
Form = tuple[Any, Any, Any, list[Any], int]


def sedumi(stream: IO[bytes]) -> Form:
    """Take the dual side of a file with nonnegative and second-order cones."""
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
    return -b, a if a.shape == (len(c), len(b)) else a.T.tocsc(), c, cones, -1


def cbf(stream: IO[bytes]) -> Form:
    """Take a CBF file of scalars. Its constant is left out."""
    text = re.sub(r"(?m)^#.*", "", stream.read().decode())
    pieces = re.split(r"(?m)^(?!MIN|MAX)([A-Z*]{3,})\s*$", text)[1:]
    parts = dict(zip(pieces[::2], map(str.split, pieces[1::2]), strict=True))
    n, m = int(parts["VAR"][0]), int(parts["CON"][0])

    def matrix(keyword: str, *shape: int) -> Any:
        *places, values = np.array(parts.get(keyword, [])[1:], dtype=float).reshape(-1, len(shape) + 1).T
        return scipy.sparse.coo_array((values, [place.astype(int) for place in places]), shape=shape)

    weights = np.array(parts.get("POWCONES", [])[2:], dtype=float).reshape(-1, 3)[:, 1:]
    domains = parts["VAR"][2:] + parts["CON"][2:]
    rows: list[int] = []
    cones, signs, start = [], np.ones(n + m), 0
    for name, size in zip(domains[::2], map(int, domains[1::2]), strict=True):
        own = range(start, start + size)
        start += size
        signs[own] = -1 if name == "L-" else 1
        if name == "EXP":
            cones.append(clarabel.ExponentialConeT())
        elif name.endswith(":POW"):
            first, second = weights[int(name[1:-4])]
            cones.append(clarabel.PowerConeT(first / (first + second)))
        elif name != "F":
            kinds = {"L=": clarabel.ZeroConeT, "Q": clarabel.SecondOrderConeT}
            cones.append((kinds | dict.fromkeys(("L+", "L-"), clarabel.NonnegativeConeT))[name](size))
        rows.extend(() if name == "F" else reversed(own) if name == "EXP" else own)
    a = scipy.sparse.diags(signs) @ scipy.sparse.vstack([scipy.sparse.identity(n), matrix("ACOORD", m, n)])
    b = signs * np.concatenate([np.zeros(n), matrix("BCOORD", m).toarray()])
    sense = 1 if parts["OBJSENSE"] == ["MIN"] else -1
    return sense * matrix("OBJACOORD", n).toarray(), -a.tocsr()[rows].tocsc(), b[rows], cones, sense


def main(path: str) -> int:
    """Print the status, the value and the solver's own seconds."""
    with gzip.open(path) if path.endswith(".gz") else Path(path).open("rb") as stream:
        q, a, b, cones, sign = cbf(stream) if ".cbf" in Path(path).suffixes else sedumi(stream)
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    solution = clarabel.DefaultSolver(scipy.sparse.csc_matrix((len(q), len(q))), q, a, b, cones, settings).solve()
    print("Clarabel:", solution.status, sign * solution.obj_val, f"{solution.solve_time:.3f}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
