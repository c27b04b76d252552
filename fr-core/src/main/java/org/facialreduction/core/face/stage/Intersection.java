package org.facialreduction.core.face.stage;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/** The part of some rows' span that is zero outside a pattern. */
public final class Intersection {
    /** A set of positions (i, j), i ≤ j. */
    interface Pattern {
        boolean contains(int i, int j);
    }

    /** What each row has inside the pattern. */
    public final List<Sparse> inside = new ArrayList<>();

    /** The basis of what they have outside it, whose relations span the intersection. */
    public final RowBasis outside;

    Intersection(Kernels kernels, List<Sparse> rows, Pattern pattern, Noise errors) {
        List<Sparse> rest = new ArrayList<>();
        for (Sparse row : rows) {
            inside.add(row.where(k -> pattern.contains(row.row(k), row.column(k))));
            rest.add(row.where(k -> !pattern.contains(row.row(k), row.column(k))));
        }
        outside = errors.basis(kernels, rest);
    }

    /** Intersects exact rows with the span of a face, and gives the result in the face's coordinates. */
    public static Intersection withFace(Kernels kernels, List<Sparse> rows, Cut cut, boolean exact) {
        return withFace(
                kernels,
                rows,
                cut,
                exact ? Noise.NONE : Noise.of(0, rows.size()).atLeast(Tolerances.EPSILON));
    }

    /** The same for rows that have these errors on the face. */
    public static Intersection withFace(Kernels kernels, List<Sparse> rows, Cut cut, Noise errors) {
        int rank = cut.to().order();
        return new Intersection(
                kernels, Stage.transform(kernels, rows, cut.frame(), errors.level() == 0), (i, j) -> j < rank, errors);
    }

    /** Completes a matrix that is orthogonal to the intersection, outside the pattern, to one orthogonal to all rows. */
    Sparse complete(Sparse matrix) {
        double[] missing = new double[inside.size()];
        for (int i : outside.independent()) {
            Sparse row = inside.get(i);
            missing[i] = -(row.size() < matrix.size() ? row.trace(matrix) : matrix.trace(row));
        }
        return matrix.plus(1, outside.solveSymmetric(missing));
    }
}
