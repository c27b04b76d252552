package org.facialreduction.core.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/** A problem's constraints, scaled to unit norm and left sparse, as a map on {@link BlockDiagonal} matrices. */
final class UnitConstraints {
    private final Kernels kernels;
    private final Problem problem;
    private final double[] scales;

    /** By block: the stretch of entries that each constraint has in it. */
    private final List<List<Stretch>> stretches = new ArrayList<>();

    private record Stretch(int constraint, BlockMatrix matrix, int from, int to) {}

    /** An entry of a matrix that need not be stored. */
    private interface Lookup {
        double get(int row, int column);
    }

    UnitConstraints(Kernels kernels, Problem problem) {
        this.kernels = kernels;
        this.problem = problem;
        this.scales = new double[problem.constraints().size()];
        problem.blocks().forEach(block -> stretches.add(new ArrayList<>()));
        for (int i = 0; i < scales.length; i++) {
            BlockMatrix a = problem.constraints().get(i);
            double norm = Math.sqrt(a.dot(a));
            scales[i] = norm > 0 ? 1 / norm : 0;
            int from = 0;
            for (int k = 1; k <= a.entryCount(); k++) {
                if (k == a.entryCount() || a.block(k) != a.block(from)) {
                    stretches.get(a.block(from)).add(new Stretch(i, a, from, k));
                    from = k;
                }
            }
        }
    }

    /** Multiplies by the scales: that takes b to the unit constraints' terms, and their multipliers back. */
    double[] scale(double[] vector) {
        double[] scaled = new double[scales.length];
        Arrays.setAll(scaled, i -> scales[i] * vector[i]);
        return scaled;
    }

    /** Returns A(M), which sees only M's symmetric part. */
    double[] apply(BlockDiagonal m) {
        return scale(problem.apply(m.toSparse()));
    }

    BlockDiagonal adjoint(double[] y) {
        return BlockDiagonal.of(kernels, problem.adjoint(scale(y)));
    }

    /** Returns the matrix of tr(AᵢPAⱼQ), for symmetric P and Q, holding one product PAⱼQ at a time. */
    Matrix gram(BlockDiagonal p, BlockDiagonal q) {
        Matrix gram = Matrix.zeros(scales.length, scales.length);
        for (int b = 0; b < stretches.size(); b++) {
            if (Vectors.maxAbs(p.part(b).data()) == 0
                    || Vectors.maxAbs(q.part(b).data()) == 0) {
                continue;
            }
            List<Stretch> inBlock = stretches.get(b);
            long lookups = 0;
            for (int last = 0; last < inBlock.size(); last++) {
                Stretch right = inBlock.get(last);
                lookups += 2L * (right.to() - right.from());
                Lookup product = p.part(b).columns() == 1
                        ? scalarProduct(p.part(b), right, q.part(b))
                        : product(p.part(b), right, q.part(b), lookups);
                for (Stretch left : inBlock.subList(0, last + 1)) {
                    int i = left.constraint();
                    int j = right.constraint();
                    gram.set(i, j, gram.get(i, j) + scales[i] * scales[j] * dot(left, product));
                    gram.set(j, i, gram.get(i, j));
                }
            }
        }
        return gram;
    }

    private static Lookup scalarProduct(Matrix p, Stretch a, Matrix q) {
        double[] diagonal = new double[p.rows()];
        for (int k = a.from(); k < a.to(); k++) {
            int i = a.matrix().row(k);
            diagonal[i] = p.data()[i] * a.matrix().value(k) * q.data()[i];
        }
        return (row, column) -> diagonal[row];
    }

    /** PAQ = P[:, rows] (AQ)[rows, :] over the rows in which A has entries; it is multiplied out if much is wanted. */
    private Lookup product(Matrix p, Stretch stretch, Matrix q, long lookups) {
        int n = p.rows();
        BlockMatrix a = stretch.matrix();
        int[] place = new int[n];
        for (int k = stretch.from(); k < stretch.to(); k++) {
            place[a.row(k)] = 1;
            place[a.column(k)] = 1;
        }
        int[] rows =
                Arrays.stream(Vectors.range(0, n)).filter(i -> place[i] == 1).toArray();
        for (int k = 0; k < rows.length; k++) {
            place[rows[k]] = k;
        }
        Matrix left = Matrices.select(p, Vectors.range(0, n), rows);
        Matrix right = Matrix.zeros(n, rows.length); // (AQ)[rows, :], transposed
        for (int k = stretch.from(); k < stretch.to(); k++) {
            int i = a.row(k);
            int j = a.column(k);
            Vectors.addScaled(right.data(), place[i] * n, a.value(k), q.data(), j * n, n);
            Vectors.addScaled(right.data(), place[j] * n, i == j ? 0 : a.value(k), q.data(), i * n, n);
        }
        if (lookups >= (long) n * n) {
            return kernels.timesTranspose(left, right)::get;
        }
        double[] leftRows = left.transpose().data();
        double[] rightRows = right.transpose().data();
        int length = rows.length;
        return (row, column) -> Vectors.dot(leftRows, row * length, rightRows, column * length, length);
    }

    private static double dot(Stretch stretch, Lookup other) {
        BlockMatrix a = stretch.matrix();
        double sum = 0;
        for (int k = stretch.from(); k < stretch.to(); k++) {
            int i = a.row(k);
            int j = a.column(k);
            sum += a.value(k) * (i == j ? other.get(i, i) : other.get(i, j) + other.get(j, i));
        }
        return sum;
    }
}
