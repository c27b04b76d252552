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
    count. An exponential cone has the rows (x, y, z) with y exp(x/y) ≤ z, and a power cone one more row than weights.
    """

    zero: int
    nonnegative: int
    second_order: list[int]
    batches: list[tuple[int, int]]
    exponential: int
    powers: list[tuple[float, ...]]

    @property
    def scalars(self) -> list[tuple[str, int]]:
        """The name and the size of each cone that is no matrix. A power cone's name has the number of its weights."""
        numbers = {weights: k for k, weights in enumerate(dict.fromkeys(self.powers))}
        return [
            ("L=", self.zero),
            ("L+", self.nonnegative),
            *(("Q", size) for size in self.second_order),
            *[("EXP", 3)] * self.exponential,
            *((f"@{numbers[weights]}:POW", len(weights) + 1) for weights in self.powers),
        ]

    @property
    def semidefinite(self) -> list[int]:
        """The order of each matrix."""
        return [order for count, order in self.batches for _ in range(count)]


class Model:
    """Minimise ½ Σ w‖Fx‖² + cᵀx + constant subject to b − Ax in the cones.

    All variables are free, as CVXPY has them; fr finds the form that is cheapest to solve. Each ½‖Fx‖² is one more
    variable t, with (t, 1, Fx) in a rotated cone.
    """

    def __init__(
        self, squares: list[tuple[float, Any]], c: Floats, constant: float, a: Any, b: Floats, cones: Cones
    ) -> None:
        self._squares = squares
        self._c = c
        self._constant = constant
        self._cones = cones
        self._scalar_count = sum(size for _, size in cones.scalars)
        # From here on the rows are h + Gx, and a matrix has only its lower triangle, by columns.
        self._places = _triangles(cones.semidefinite)
        self._fold = self._folding(len(b))
        self._g = -sp.csr_array(self._fold @ a if cones.batches or cones.exponential else a)
        self._h = self._fold @ b

    def _folding(self, row_count: int) -> Any:
        """Returns the map that lists the scalar rows, and averages each entry of a matrix with its mirror image."""
        cones = self._cones
        start = cones.zero + cones.nonnegative + sum(cones.second_order)
        later = np.arange(row_count - self._scalar_count + start, row_count)
        exponential, power = np.split(later, [3 * cones.exponential])
        scalars = np.concatenate([np.arange(start), exponential.reshape(-1, 3)[:, ::-1].ravel(), power])
        lower, upper = [scalars], [scalars]
        for size, order in cones.batches:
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

    def write(self, path: Path) -> None:
        """Writes the model as a CBF file."""
        cones, count, n = self._cones, self._scalar_count, len(self._c)
        rows, constants = [self._g[:count]], [self._h[:count]]
        for _, factor in self._squares:
            rows += [sp.csr_array((2, n)), factor]
            constants += [np.array([0.0, 1.0]), np.zeros(factor.shape[0])]
        a, b = sp.vstack(rows, format="csr").tocoo(), np.concatenate(constants)
        sizes = [2 + factor.shape[0] for _, factor in self._squares]
        firsts = count + np.cumsum([0, *sizes])[:-1]
        entries = [np.concatenate([a.row, firsts]), np.concatenate([a.col, n + np.arange(len(sizes))])]
        c = np.concatenate([self._c, [weight for weight, _ in self._squares]])
        h = self._g[count:].tocoo()
        with path.open("w", encoding="ascii") as file:
            file.write("VER\n3\n")
            _write_weights(file, list(dict.fromkeys(cones.powers)))
            file.write("\nOBJSENSE\nMIN\n")
            _write_cones(file, "VAR", [("F", len(c))])
            _write_list(file, "PSDCON", [], np.array(cones.semidefinite, dtype=np.intp))
            _write_cones(file, "CON", cones.scalars + [("QR", k) for k in sizes])
            _write_list(file, "OBJACOORD", [np.arange(len(c))], c)
            if self._constant != 0:
                file.write(f"\nOBJBCOORD\n{self._constant!r}\n")
            _write_list(file, "ACOORD", entries, np.concatenate([a.data, np.ones(len(sizes))]))
            _write_list(file, "BCOORD", [np.arange(len(b))], b)
            _write_list(file, "HCOORD", [self._places[h.row, 0], h.col, *self._places[h.row, 1:].T], h.data)
            _write_list(file, "DCOORD", list(self._places.T), self._h[count:])

    def blank_solution(self) -> tuple[Floats, Floats]:
        """Returns x = 0, and NaN for the multipliers. At an x of NaN, atoms such as lambda_max would raise."""
        return np.zeros(len(self._c)), np.full(self._fold.shape[1], np.nan)

    def read_solution(self, path: Path) -> tuple[Floats, Floats]:
        """Returns x and the multipliers of CVXPY's rows."""
        parts = re.split(r"\n([A-Z]+)\n", "\n" + path.read_text(encoding="ascii"))
        lists = dict(zip(parts[1::2], parts[2::2], strict=True))

        def first(count: int, keyword: str) -> Floats:
            return np.array(lists.get(keyword, "").split(maxsplit=count)[:count], dtype=np.float64)

        # Off a diagonal, the multiplier of a row of G is twice the entry of the dual matrix.
        weights = 1 + (self._places[:, 1] != self._places[:, 2])
        u = np.concatenate([first(self._scalar_count, "DUALVAR"), weights * first(len(weights), "DUALPSDVAR")])
        return first(len(self._c), "PRIMVAR"), self._fold.T @ u


def _triangles(orders: list[int]) -> Indices:
    """Returns the matrix, row and column of each entry of the lower triangles, by columns."""
    places = [np.empty((0, 3), dtype=np.intp)]
    for matrix, order in enumerate(orders):
        column, row = np.triu_indices(order)
        places.append(np.column_stack([np.full(len(row), matrix), row, column]))
    return np.concatenate(places)


def _write_weights(file: TextIO, powers: list[tuple[float, ...]]) -> None:
    if powers:
        file.write(f"\nPOWCONES\n{len(powers)} {sum(map(len, powers))}\n")
        file.writelines(f"{number!r}\n" for weights in powers for number in (len(weights), *weights))


def _write_cones(file: TextIO, keyword: str, cones: list[tuple[str, int]]) -> None:
    lines = [f"{name} {size}\n" for name, size in cones if size > 0]
    if lines:
        file.write(f"\n{keyword}\n{sum(size for _, size in cones)} {len(lines)}\n")
        file.writelines(lines)


def _write_list(file: TextIO, keyword: str, indices: list[Indices], values: NDArray[Any]) -> None:
    """Writes the non-zeros, each in the fewest digits that give it back: fr takes numbers as they are written."""
    kept = np.flatnonzero(values)
    if len(kept) == 0:
        return
    file.write(f"\n{keyword}\n{len(kept)}\n")
    # Each number is formatted once, and the lines are put together as arrays of characters.
    distinct, which = np.unique(values[kept], return_inverse=True)
    fields = [(_texts(np.arange(column.max() + 1), " "), column[kept]) for column in indices]
    fields.append((_texts(distinct, "\n"), which))
    for start in range(0, len(kept), _LINES):
        lines = np.hstack([texts.take(rows[start : start + _LINES], axis=0) for texts, rows in fields])
        file.write(lines.tobytes().translate(None, b"\0").decode("ascii"))


def _texts(numbers: NDArray[Any], end: str) -> NDArray[np.uint8]:
    """Returns a row of characters for each number, with an end, and filled up with zeros."""
    if len(numbers) < _MANY:
        text = "".join(f"{number!r}\n" for number in numbers.tolist()).encode("ascii")
    else:
        # SciPy prints the same digits as repr, several times as fast but less readably: 12.5 is 1.25E1.
        stream = io.BytesIO()
        scipy.io.mmwrite(stream, numbers[:, np.newaxis], symmetry="general")
        stream.seek(0)
        while stream.readline().startswith(b"%"):  # the line after the comments has the size
            pass
        text = stream.read()
    characters = np.frombuffer(text.replace(b"\n", end.encode("ascii")), dtype=np.uint8)
    lengths = np.diff(np.flatnonzero(characters == ord(end)), prepend=-1)
    rows = np.zeros((len(lengths), lengths.max()), dtype=np.uint8)
    rows[np.arange(rows.shape[1]) < lengths[:, np.newaxis]] = characters
    return rows
