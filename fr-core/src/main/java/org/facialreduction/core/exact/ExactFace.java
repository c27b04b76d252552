package org.facialreduction.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;
import org.facialreduction.check.ExactVector;
import org.facialreduction.core.cone.Lorentz;

/** A face {VRVᵀ : R ⪰ 0} whose basis V has fractions for entries, and the identity in its pivot rows. */
public final class ExactFace {
    /** The matrices of the whole cone. */
    public final Packing from;

    /** The matrices R. */
    public final Packing to;

    private final int[] pivots;
    private final int[] columnOfPivot;
    private final List<ExactVector> rows;
    private final List<ExactVector> columns;

    /** Takes each column's pivot, block by block, and the rows of V. */
    public ExactFace(Packing from, int[] pivots, List<ExactVector> rows) {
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
    public static ExactFace leading(Packing from, int count) {
        return new ExactFace(
                from,
                IntStream.range(0, count).toArray(),
                IntStream.range(0, from.order())
                        .mapToObj(i -> i < count ? unit(i) : ExactVector.of())
                        .toList());
    }

    public static ExactFace whole(Packing from) {
        return leading(from, from.order());
    }

    public static ExactVector unit(int index) {
        return new ExactVector.Builder().add(index, Rational.ONE).build();
    }

    /** Returns the columns of a matrix that is given by rows. */
    public static List<ExactVector> transpose(List<ExactVector> rows, int columnCount) {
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
    public static ExactVector combine(ExactVector weights, List<ExactVector> rows) {
        ExactVector.Builder sum = new ExactVector.Builder();
        for (int k = 0; k < weights.size(); k++) {
            sum.add(rows.get(weights.index(k)), weights.value(k));
        }
        return sum.build();
    }

    /** Returns a row of V. */
    public ExactVector row(int index) {
        return rows.get(index);
    }

    /** Returns the face that a face of this one is of the whole cone. */
    public ExactFace then(ExactFace next) {
        return new ExactFace(
                from,
                Arrays.stream(next.pivots).map(j -> pivots[j]).toArray(),
                rows.stream().map(row -> combine(row, next.rows)).toList());
    }

    /** Returns the face of the matrices that are orthogonal to this one. */
    public ExactFace conjugate() {
        IntStream.Builder others = IntStream.builder();
        List<ExactVector> normals = new ArrayList<>();
        for (int b = 0; b < from.blockCount(); b++) {
            if (from.isVector(b) && to.order(b) == 1) {
                ExactVector normal = ray(reflected(b, columns.get(to.start(b))));
                others.add(normal.index(0));
                normals.add(normal);
                continue;
            }
            for (int i = from.start(b); i < from.start(b + 1); i++) {
                if (columnOfPivot[i] < 0) {
                    ExactVector.Builder normal = new ExactVector.Builder().add(i, Rational.ONE);
                    for (int k = 0; k < row(i).size(); k++) {
                        normal.add(pivots[row(i).index(k)], row(i).value(k).negate());
                    }
                    others.add(i);
                    normals.add(normal.build());
                }
            }
        }
        return new ExactFace(from, others.build().toArray(), transpose(normals, from.order()));
    }

    /** Returns Jv, which is the ray of a second-order cone that is orthogonal to the ray v. */
    private ExactVector reflected(int block, ExactVector v) {
        int start = from.start(block);
        int axis = ((Lorentz) from.cones().get(block)).rotated() ? 2 : 1;
        ExactVector.Builder image = new ExactVector.Builder();
        for (int k = 0; k < v.size(); k++) {
            int i = v.index(k) - start;
            image.add(
                    start + (i < axis ? axis - 1 - i : i),
                    i < axis ? v.value(k) : v.value(k).negate());
        }
        return image.build();
    }

    /** Returns the multiple whose first entry is 1, and so its pivot. */
    private static ExactVector ray(ExactVector v) {
        return new ExactVector.Builder()
                .add(v, Rational.ONE.dividedBy(v.value(0)))
                .build();
    }

    /** Returns the same face with each ray's pivot first; nothing unless every second-order cone has a true face. */
    public Optional<ExactFace> withRaysOnBoundary() {
        List<ExactVector> basis = new ArrayList<>(columns);
        int[] first = pivots.clone();
        for (int b = 0; b < from.blockCount(); b++) {
            if (from.isVector(b) && to.order(b) > 0 && !to.isVector(b)) {
                ExactVector v = ray(columns.get(to.start(b)));
                if (to.order(b) > 1
                        || from.position(b, Arrays.copyOfRange(v.dense(from.order()), from.start(b), from.start(b + 1)))
                                != 0) {
                    return Optional.empty();
                }
                basis.set(to.start(b), v);
                first[to.start(b)] = v.index(0);
            }
        }
        return Optional.of(new ExactFace(from, first, transpose(basis, from.order())));
    }

    /** Returns VᵀAV. */
    public ExactVector compress(ExactVector a) {
        return congruence(a, from, rows, to);
    }

    /** Returns VRVᵀ. */
    public ExactVector expand(ExactVector r) {
        return congruence(r, to, columns, from);
    }

    /** Returns the submatrix on the pivots, which is R if the matrix is VRVᵀ. */
    public ExactVector select(ExactVector a) {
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
    public ExactVector place(ExactVector r) {
        ExactVector.Builder a = new ExactVector.Builder();
        for (int k = 0; k < r.size(); k++) {
            a.add(from.entry(pivots[to.row(r.index(k))], pivots[to.column(r.index(k))]), r.value(k));
        }
        return a.build();
    }

    /** Returns what a matrix has beyond VRVᵀ for its own R: zero exactly if it lies in the face's span. */
    public ExactVector offFace(ExactVector a) {
        return new ExactVector.Builder()
                .add(a, Rational.ONE)
                .add(expand(select(a)), Rational.ONE.negate())
                .build();
    }

    /** Returns MᵀAM, for M given by rows; in a second-order cone, Mᵀa. */
    private ExactVector congruence(ExactVector a, Packing source, List<ExactVector> m, Packing target) {
        ExactVector.Builder[] am = new ExactVector.Builder[source.order()];
        Arrays.setAll(am, i -> new ExactVector.Builder());
        ExactVector.Builder result = new ExactVector.Builder();
        for (int k = 0; k < a.size(); k++) {
            int i = source.row(a.index(k));
            int j = source.column(a.index(k));
            if (from.isVector(source.blockOf(i))) {
                for (int p = 0; p < m.get(i).size(); p++) {
                    result.add(
                            target.entry(m.get(i).index(p), m.get(i).index(p)),
                            m.get(i).value(p).times(a.value(k)));
                }
                continue;
            }
            am[i].add(m.get(j), a.value(k));
            if (i != j) {
                am[j].add(m.get(i), a.value(k));
            }
        }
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
