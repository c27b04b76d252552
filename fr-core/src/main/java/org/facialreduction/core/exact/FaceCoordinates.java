package org.facialreduction.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Face;
import org.facialreduction.api.Rational;
import org.facialreduction.check.Semidefiniteness;
import org.jspecify.annotations.Nullable;

/**
 * Coordinates on a rational face of real blocks. A matrix block is VRVᵀ, and its coordinates are a triangle of R; a
 * block of scalars is Vr. Since V has pivots, each coordinate is one entry of the whole matrix.
 */
final class FaceCoordinates {
    /** An entry of a block-diagonal matrix, on or above the diagonal. */
    record Cell(int block, int row, int column) {
        static Cell of(int block, int i, int j) {
            return new Cell(block, Math.min(i, j), Math.max(i, j));
        }

        /** Written out, since a record's own are assembled on first use, which costs a tiny run a sixth of its time. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Cell that && block == that.block && row == that.row && column == that.column;
        }

        @Override
        public int hashCode() {
            return (block * 8191 + row) * 8191 + column;
        }
    }

    private record Part(Block block, List<ExactVector> rows, int rank, int offset) {
        int coordinate(int a, int b) {
            int high = Math.max(a, b);
            return offset + (block.isDiagonal() ? a : high * (high + 1) / 2 + Math.min(a, b));
        }
    }

    private final List<Part> parts = new ArrayList<>();
    private final List<Cell> pivots = new ArrayList<>();

    /** Takes a face of the cone blocks. The free blocks are kept whole, or else are zero. */
    FaceCoordinates(List<Block> blocks, Face face, boolean keepsFree) {
        Iterator<Basis> bases = face.bases().iterator();
        for (Block block : blocks) {
            Basis v = block.isCone()
                    ? bases.next()
                    : keepsFree
                            ? Basis.identity(block.size())
                            : Basis.builder(block.size(), 0).build();
            int[] p = v.pivots().orElseThrow();
            int offset = pivots.size();
            for (int b = 0; b < p.length; b++) {
                for (int a = block.isDiagonal() ? b : 0; a <= b; a++) {
                    pivots.add(Cell.of(parts.size(), p[a], p[b]));
                }
            }
            parts.add(new Part(block, rows(v), p.length, offset));
        }
    }

    private static List<ExactVector> rows(Basis v) {
        List<ExactVector> rows = new ArrayList<>();
        int k = 0;
        for (int i = 0; i < v.rows(); i++) {
            ExactVector.Builder row = new ExactVector.Builder();
            for (; k < v.entryCount() && v.row(k) == i; k++) {
                row.add(v.column(k), v.exactValue(k));
            }
            rows.add(row.build());
        }
        return rows;
    }

    /** Returns, for each coordinate, the entry that it is. */
    List<Cell> pivots() {
        return pivots;
    }

    /** Returns all entries of the whole matrix. */
    List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        for (int b = 0; b < parts.size(); b++) {
            Block block = parts.get(b).block;
            for (int i = 0; i < block.size(); i++) {
                for (int j = i; j < (block.isDiagonal() ? i + 1 : block.size()); j++) {
                    cells.add(new Cell(b, i, j));
                }
            }
        }
        return cells;
    }

    /** Returns an entry of the whole matrix as a combination of the coordinates. */
    ExactVector expansion(Cell cell) {
        Part part = parts.get(cell.block);
        ExactVector left = part.rows.get(cell.row);
        ExactVector right = part.block.isDiagonal() ? ExactVector.of(Rational.ONE) : part.rows.get(cell.column);
        ExactVector.Builder sum = new ExactVector.Builder();
        for (int k = 0; k < left.size(); k++) {
            for (int l = 0; l < right.size(); l++) {
                sum.add(
                        part.coordinate(left.index(k), right.index(l)),
                        left.value(k).times(right.value(l)));
            }
        }
        return sum.build();
    }

    /** Returns whether these are the coordinates of a point in the face's relative interior. */
    boolean isInterior(Rational[] coordinates) {
        for (Part part : parts) {
            if (part.block.isCone() && !isInterior(part, coordinates)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isInterior(Part part, Rational[] coordinates) {
        if (!part.block.isDiagonal()) {
            Rational[][] lower = new Rational[part.rank][];
            for (int i = 0; i < part.rank; i++) {
                lower[i] = Arrays.copyOfRange(coordinates, part.coordinate(i, 0), part.coordinate(i, i) + 1);
            }
            return Semidefiniteness.isPositiveDefinite(lower);
        }
        Rational[] r = Arrays.copyOfRange(coordinates, part.offset, part.offset + part.rank);
        if (part.block instanceof Block.Lorentz cone && part.rank == cone.size()) {
            Rational room = cone.rotated() ? r[0].times(r[1].plus(r[1])) : r[0].times(r[0]);
            for (int i = cone.rotated() ? 2 : 1; i < r.length; i++) {
                room = room.minus(r[i].times(r[i]));
            }
            return r[0].signum() > 0 && room.signum() > 0;
        }
        for (Rational scalar : r) {
            if (scalar.signum() <= 0) {
                return false;
            }
        }
        return true;
    }
}
