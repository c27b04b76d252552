"""Solves the dual side of a SeDuMi file with SCS at 1e-8, for the benchmark to time."""

import sys

import numpy as np
import scipy.io
import scipy.sparse
import scs


def main(path: str) -> int:
    """Print the status, the value and the solver's own seconds."""
    data = scipy.io.loadmat(path)
    b, c = (scipy.sparse.csc_matrix(data[name]).toarray().ravel().astype(float) for name in ("b", "c"))
    a = scipy.sparse.csr_matrix(data["At"] if "At" in data else data["A"].T, dtype=float)
    given = data["K"][0, 0]
    sizes = {name: [int(n) for n in np.ravel(given[name]) if n > 0] for name in given.dtype.names}
    cone = {
        "z": sum(sizes.get("f", [])),
        "l": sum(sizes.get("l", [])),
        "q": sizes.get("q", []),
        "s": sizes.get("s", []),
    }
    start = sum(sum(sizes.get(name, [])) for name in "flq")
    places, factors = [np.arange(start)], [np.ones(start)]
    for order in sizes.get("s", []):
        i, j = np.triu_indices(order)
        places.append(start + i * order + j)
        factors.append(np.where(i == j, 1, np.sqrt(2)))
        start += order * order
    place, factor = np.concatenate(places), np.concatenate(factors)
    problem = {"A": (scipy.sparse.diags(factor) @ a[place]).tocsc(), "b": factor * c[place], "c": -b}
    info = scs.solve(problem, cone, eps_abs=1e-8, eps_rel=1e-8, verbose=False)["info"]
    print(
        "SCS:",
        info["status"].replace(" ", "-"),
        -info["pobj"],
        f"{(info['setup_time'] + info['solve_time']) / 1e3:.3f}",
    )
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
