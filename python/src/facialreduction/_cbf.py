"""CVXPY's conic data as a file in the Conic Benchmark Format, and the way back from its solution."""

import io
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TextIO

import numpy as np
import scipy.io
import scipy.sparse as sp
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

# The lines that are formatted at once, and the numbers from which their speed matters more than their looks.
_LINES = 1 << 16
_MANY = 1 << 10


@dataclass(frozen=True)
class Cones:
    """The cones of the rows, in order.

    A batch (k, n) is k matrices of order n, whose kn² rows run through the matrices first. Only their symmetric parts
    count.
    """

    zero: int
    nonnegative: int
    second_order: list[int]
    batches: list[tuple[int, int]]

    @property
    def semidefinite(self) -> list[int]:
        """The order of each matrix."""
        return [order for count, order in self.batches for _ in range(count)]


class Model:
    """Minimise cᵀx + constant subject to b − Ax in the cones.

    CVXPY states a variable's own cone as rows that repeat the variable. The file declares such variables in their
    cones instead: a semidefinite variable of order n would otherwise cost n(n + 1)/2 constraints.
    """

    def __init__(self, c: Floats, constant: float, a: Any, b: Floats, cones: Cones) -> None:
        self._c = c
        self._constant = constant
        self._cones = cones
        self._scalar_count = cones.zero + cones.nonnegative + sum(cones.second_order)
        # From here on the rows are h + Gx, and a matrix has only its lower triangle, by columns.
        self._places = _triangles(cones.semidefinite)
        self._fold = self._folding(len(b))
        self._g = sp.csr_array(self._fold @ sp.csr_array(-a))
        self._g.eliminate_zeros()
        self._h = self._fold @ b
        self._weights = np.concatenate([np.ones(self._scalar_count), 1 + (self._places[:, 1] != self._places[:, 2])])

        # The variable that each row merely repeats, or -1.
        self._repeats = np.full(len(self._h), -1)
        single = np.flatnonzero((np.diff(self._g.indptr) == 1) & (self._h == 0))
        single = single[self._g.data[self._g.indptr[single]] == 1]
        self._repeats[single] = self._g.indices[self._g.indptr[single]]

        self._is_variable = self._matrix_variables()
        in_variable = self._is_variable[self._places[:, 0]]
        self._matrix_variable_rows = self._scalar_count + np.flatnonzero(in_variable)
        self._matrix_rows = self._scalar_count + np.flatnonzero(~in_variable)
        self._sign_rows = self._signs()
        self._scalar_rows = np.setdiff1d(np.arange(self._scalar_count), self._sign_rows)
        self._matrix_columns = self._repeats[self._matrix_variable_rows]
        signed = self._repeats[self._sign_rows]
        free = np.setdiff1d(np.arange(len(c)), np.concatenate([signed, self._matrix_columns]))
        self._scalar_columns = np.concatenate([free, signed])

    def _folding(self, row_count: int) -> Any:
        """Returns the map that keeps the scalar rows, and averages each entry of a matrix with its mirror image."""
        lower, upper = [np.arange(self._scalar_count)], [np.arange(self._scalar_count)]
        start = self._scalar_count
        for size, order in self._cones.batches:
            rows = start + np.arange(size * order**2).reshape((size, order, order), order="F")
            j, i = np.triu_indices(order)
            lower.append(rows[:, i, j].ravel())
            upper.append(rows[:, j, i].ravel())
            start += rows.size
        columns = np.concatenate(lower + upper)
        count = len(columns) // 2
        return sp.csr_array(
            (np.full(2 * count, 0.5), (np.tile(np.arange(count), 2), columns)), shape=(count, row_count)
        )

    def _matrix_variables(self) -> NDArray[np.bool_]:
        """Returns which matrices repeat variables that are in no other matrix, as the format requires."""
        uses = np.bincount(self._g[self._scalar_count :].indices, minlength=len(self._c))
        repeats = self._repeats[self._scalar_count :]
        other = (repeats < 0) | (uses[repeats] != 1)
        result: NDArray[np.bool_] = np.bincount(self._places[other, 0], minlength=len(self._cones.semidefinite)) == 0
        return result

    def _signs(self) -> Indices:
        """Returns the first row x ≥ 0 of each scalar variable that has one."""
        rows = self._cones.zero + np.arange(self._cones.nonnegative)
        rows = rows[
            (self._repeats[rows] >= 0) & ~np.isin(self._repeats[rows], self._repeats[self._matrix_variable_rows])
        ]
        return rows[np.unique(self._repeats[rows], return_index=True)[1]]

    def write(self, path: Path) -> None:
        """Writes the model as a CBF file."""
        cones, signs = self._cones, len(self._sign_rows)
        orders = np.array(cones.semidefinite, dtype=np.intp)
        variables = self._renumbered(self._matrix_variable_rows)
        halves = 1 / self._weights[self._matrix_variable_rows]
        inequalities = self._renumbered(self._matrix_rows)
        scalar_rows = self._g[self._scalar_rows]
        f = scalar_rows[:, self._matrix_columns].tocoo()
        a = scalar_rows[:, self._scalar_columns].tocoo()
        h = self._g[self._matrix_rows][:, self._scalar_columns].tocoo()
        with path.open("w", encoding="ascii") as file:
            file.write("VER\n3\n\nOBJSENSE\nMIN\n")
            _write_list(file, "PSDVAR", [], orders[self._is_variable])
            _write_cones(file, "VAR", [("F", len(self._scalar_columns) - signs), ("L+", signs)])
            _write_list(file, "PSDCON", [], orders[~self._is_variable])
            linear = [("L=", cones.zero), ("L+", cones.nonnegative - signs)]
            _write_cones(file, "CON", linear + [("Q", size) for size in cones.second_order])
            _write_list(file, "OBJFCOORD", list(variables.T), self._c[self._matrix_columns] * halves)
            _write_list(file, "OBJACOORD", [np.arange(a.shape[1])], self._c[self._scalar_columns])
            if self._constant != 0:
                file.write(f"\nOBJBCOORD\n{self._constant!r}\n")
            _write_list(file, "FCOORD", [f.row, *variables[f.col].T], f.data * halves[f.col])
            _write_list(file, "ACOORD", [a.row, a.col], a.data)
            _write_list(file, "BCOORD", [np.arange(a.shape[0])], self._h[self._scalar_rows])
            _write_list(file, "HCOORD", [inequalities[h.row, 0], h.col, *inequalities[h.row, 1:].T], h.data)
            _write_list(file, "DCOORD", list(inequalities.T), self._h[self._matrix_rows])

    def _renumbered(self, rows: Indices) -> Indices:
        """Returns the places of some matrices' rows, with those matrices counted from 0."""
        places = self._places[rows - self._scalar_count]
        places[:, 0] = np.unique(places[:, 0], return_inverse=True)[1]
        return places

    def blank_solution(self) -> tuple[Floats, Floats]:
        """Returns x = 0, and NaN for the multipliers. At an x of NaN, atoms such as lambda_max would raise."""
        return np.zeros(len(self._c)), np.full(self._fold.shape[1], np.nan)

    def read_solution(self, path: Path, *, ray: bool) -> tuple[Floats, Floats]:
        """Returns x and the multipliers of CVXPY's rows. A ray of multipliers does not answer to the objective."""
        parts = re.split(r"^([A-Z]+)$", path.read_text(encoding="ascii"), flags=re.MULTILINE)
        lists = {
            key: np.array(text.split(), dtype=np.float64) for key, text in zip(parts[1::2], parts[2::2], strict=True)
        }
        x = np.zeros(len(self._c))
        x[self._scalar_columns] = lists.get("PRIMVAR", [])
        x[self._matrix_columns] = lists.get("PRIMPSDVAR", [])
        # Each is the multiplier of a row of G; off a diagonal, that is twice the entry of the dual matrix.
        u = np.zeros(len(self._h))
        u[self._scalar_rows] = lists.get("DUALVAR", [])
        u[self._matrix_rows] = lists.get("DUALPSDVAR", [])
        u *= self._weights
        slack = (0 if ray else self._c) - self._g.T @ u
        u[self._sign_rows] = np.maximum(slack[self._repeats[self._sign_rows]], 0)
        u[self._matrix_variable_rows] = slack[self._matrix_columns]
        return x, self._fold.T @ u


def _triangles(orders: list[int]) -> Indices:
    """Returns the matrix, row and column of each entry of the lower triangles, by columns."""
    places = [np.empty((0, 3), dtype=np.intp)]
    for matrix, order in enumerate(orders):
        column, row = np.triu_indices(order)
        places.append(np.column_stack([np.full(len(row), matrix), row, column]))
    return np.concatenate(places)


def _write_cones(file: TextIO, keyword: str, cones: list[tuple[str, int]]) -> None:
    lines = [f"{name} {size}\n" for name, size in cones if size > 0]
    if lines:
        file.write(f"\n{keyword}\n{sum(size for _, size in cones)} {len(lines)}\n")
        file.writelines(lines)


def _write_list(file: TextIO, keyword: str, indices: list[Indices], values: NDArray[Any]) -> None:
    """Writes the non-zeros, each in the fewest digits that give it back: fr takes numbers as they are written."""
    kept = np.flatnonzero(values)
    if len(kept) > 0:
        file.write(f"\n{keyword}\n{len(kept)}\n")
    for start in range(0, len(kept), _LINES):
        part = kept[start : start + _LINES]
        columns = [*(column[part].tolist() for column in indices), _decimals(values[part])]
        fields: list[object] = [None] * (len(part) * len(columns))
        for k, column in enumerate(columns):
            fields[k :: len(columns)] = column
        file.write(("%d " * len(indices) + "%s\n") * len(part) % tuple(fields))


def _decimals(values: NDArray[Any]) -> list[str]:
    """SciPy prints the same digits as repr, several times as fast but less readably: 12.5 is 1.25E1."""
    if len(values) < _MANY:
        return list(map(repr, values.tolist()))
    text = io.BytesIO()
    scipy.io.mmwrite(text, values[:, np.newaxis], symmetry="general")
    return text.getvalue().decode("ascii").split()[-len(values) :]
