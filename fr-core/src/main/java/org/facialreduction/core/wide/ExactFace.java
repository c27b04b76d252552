package org.facialreduction.core.wide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;
import org.facialreduction.core.exact.ExactVector;

/** A face {VRVᵀ : R ⪰ 0} whose basis V has fractions for entries, and the identity in its pivot rows. */
final class ExactFace {
    /** The matrices of the whole cone. */
    final Packing from;

    /** The matrices R. */
    final Packing to;

    private final int[] pivots;
    private final int[] columnOfPivot;
    private final List<ExactVector> rows;
    private final List<ExactVector> columns;

    /** Takes each column's pivot, block by block, and the rows of V. */
    ExactFace(Packing from, int[] pivots, List<ExactVector> rows) {
        this.from = from;
        this.pivots = pivots;
        this.rows = rows;
        to = from.keeping(pivots);
        columns = transpose(rows, pivots.length);
        columnOfPivot = new int[from.order()];
        Arrays.fill(columnOfPivot, -1);
        for (int j = 0; j < pivots.length; j++) {
            columnOfPivot[pivots[j]] = j;
        }
    }

    /** Returns the face of the first so many coordinates. */
    static ExactFace leading(Packing from, int count) {
        return new ExactFace(
                from,
                IntStream.range(0, count).toArray(),
                IntStream.range(0, from.order())
                        .mapToObj(i -> i < count ? unit(i) : ExactVector.of())
                        .toList());
    }

    static ExactFace whole(Packing from) {
        return leading(from, from.order());
    }

    static ExactVector unit(int index) {
        return new ExactVector.Builder().add(index, Rational.ONE).build();
    }

    /** Returns the columns of a matrix that is given by rows. */
    static List<ExactVector> transpose(List<ExactVector> rows, int columnCount) {
        ExactVector.Builder[] columns = new ExactVector.Builder[columnCount];
        Arrays.setAll(columns, j -> new ExactVector.Builder());
        for (int i = 0; i < rows.size(); i++) {
            for (int k = 0; k < rows.get(i).size(); k++) {
                columns[rows.get(i).index(k)].add(i, rows.get(i).value(k));
            }
        }
        return Arrays.stream(columns).map(ExactVector.Builder::build).toList();
    }

    /** Returns Σ weightᵢ·rowᵢ. */
    static ExactVector combine(ExactVector weights, List<ExactVector> rows) {
        ExactVector.Builder sum = new ExactVector.Builder();
        for (int k = 0; k < weights.size(); k++) {
            sum.add(rows.get(weights.index(k)), weights.value(k));
        }
        return sum.build();
    }

    /** Returns a row of V. */
    ExactVector row(int index) {
        return rows.get(index);
    }

    /** Returns the face that a face of this one is of the whole cone. */
    ExactFace then(ExactFace next) {
        return new ExactFace(
                from,
                Arrays.stream(next.pivots).map(j -> pivots[j]).toArray(),
                rows.stream().map(row -> combine(row, next.rows)).toList());
    }

    /** Returns the face of the matrices that are orthogonal to this one. */
    ExactFace conjugate() {
        int[] others = IntStream.range(0, from.order())
                .filter(i -> columnOfPivot[i] < 0)
                .toArray();
        List<ExactVector> normals = new ArrayList<>();
        for (int i : others) {
            ExactVector.Builder normal = new ExactVector.Builder().add(i, Rational.ONE);
            for (int k = 0; k < row(i).size(); k++) {
                normal.add(pivots[row(i).index(k)], row(i).value(k).negate());
            }
            normals.add(normal.build());
        }
        return new ExactFace(from, others, transpose(normals, from.order()));
    }

    /** Returns VᵀAV. */
    ExactVector compress(ExactVector a) {
        return congruence(a, from, rows, to);
    }

    /** Returns VRVᵀ. */
    ExactVector expand(ExactVector r) {
        return congruence(r, to, columns, from);
    }

    /** Returns the submatrix on the pivots, which is R if the matrix is VRVᵀ. */
    ExactVector select(ExactVector a) {
        ExactVector.Builder r = new ExactVector.Builder();
        for (int k = 0; k < a.size(); k++) {
            int i = columnOfPivot[from.row(a.index(k))];
            int j = columnOfPivot[from.column(a.index(k))];
            if (i >= 0 && j >= 0) {
                r.add(to.entry(i, j), a.value(k));
            }
        }
        return r.build();
    }

    /** Returns the matrix that has R on the pivots and zeros elsewhere. */
    ExactVector place(ExactVector r) {
        ExactVector.Builder a = new ExactVector.Builder();
        for (int k = 0; k < r.size(); k++) {
            a.add(from.entry(pivots[to.row(r.index(k))], pivots[to.column(r.index(k))]), r.value(k));
        }
        return a.build();
    }

    /** Returns what a matrix has beyond VRVᵀ for its own R: zero exactly if it lies in the face's span. */
    ExactVector offFace(ExactVector a) {
        return new ExactVector.Builder()
                .add(a, Rational.ONE)
                .add(expand(select(a)), Rational.ONE.negate())
                .build();
    }

    /** Returns MᵀAM, for M given by rows. */
    private static ExactVector congruence(ExactVector a, Packing source, List<ExactVector> m, Packing target) {
        ExactVector.Builder[] am = new ExactVector.Builder[source.order()];
        Arrays.setAll(am, i -> new ExactVector.Builder());
        for (int k = 0; k < a.size(); k++) {
            int i = source.row(a.index(k));
            int j = source.column(a.index(k));
            am[i].add(m.get(j), a.value(k));
            if (i != j) {
                am[j].add(m.get(i), a.value(k));
            }
        }
        ExactVector.Builder result = new ExactVector.Builder();
        for (int i = 0; i < am.length; i++) {
            ExactVector left = m.get(i);
            ExactVector right = am[i].build();
            for (int p = 0; p < left.size(); p++) {
                for (int q = right.size() - 1; q >= 0 && right.index(q) >= left.index(p); q--) {
                    result.add(
                            target.entry(left.index(p), right.index(q)),
                            left.value(p).times(right.value(q)));
                }
            }
        }
        return result.build();
    }
}
