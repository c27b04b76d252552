package org.facialreduction.core.face.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * The matrix B = UᵀXU that some rows fix, where U spans all their columns: a principal block, or the Gram matrix of a
 * clique's differences. Each null vector v of B gives the exposing vector UvvᵀUᵀ.
 */
final class FixedBlock {
    /** A singular value this small beside the largest is taken for zero; the checker judges what follows from that. */
    private static final double SINGULAR = 1e-6;

    /**
     * A direction in which every feasible point is zero.
     *
     * @param direction of length 1, by index
     * @param weights of the rows, whose sum is the direction's square
     */
    record Normal(Sparse direction, Sparse weights) {}

    private FixedBlock() {}

    /** Returns the null vectors, if these rows of a primal stage lie in one matrix block and fix all of B. */
    static List<Normal> normals(Stage stage, int[] numbers) {
        Kernels kernels = stage.kernels();
        int t = stage.layout().order() - 1;
        List<Sparse> rows = Arrays.stream(numbers).mapToObj(stage.rows()::get).toList();
        int[] indices = rows.stream()
                .flatMapToInt(row ->
                        IntStream.range(0, row.firstOfRow(t)).flatMap(k -> IntStream.of(row.row(k), row.column(k))))
                .distinct()
                .sorted()
                .toArray();
        List<Matrix> matrices = rows.stream().map(row -> dense(row, indices, t)).toList();
        Matrix u = range(kernels, matrices);
        Psd cone = new Psd(u.columns());
        if (rows.size() < cone.dimension()) {
            return List.of();
        }
        Matrix system = Matrix.zeros((int) cone.dimension(), rows.size());
        for (int r = 0; r < rows.size(); r++) {
            cone.pack(kernels.compress(matrices.get(r), u), system.data(), r * system.rows());
        }
        Backend.Svd svd = kernels.backend().svd(system);
        if (!(svd.values()[system.rows() - 1] > SINGULAR * svd.values()[0])) {
            return List.of();
        }
        Matrix inverse =
                kernels.timesTranspose(Matrices.scaleColumns(svd.v(), Vectors.map(svd.values(), x -> 1 / x)), svd.u());
        double[] b =
                rows.stream().mapToDouble(row -> -row.get(Sparse.key(t, t))).toArray();
        Matrix vectors = kernels.backend()
                .eigen(cone.unpack(Matrices.transposeTimes(inverse, b), 0))
                .vectors();
        List<Normal> normals = new ArrayList<>();
        for (int j = 0; j < vectors.columns(); j++) {
            Matrix v = Matrices.columns(vectors, j, j + 1);
            double[] square = new double[system.rows()];
            cone.pack(kernels.timesTranspose(v, v), square, 0);
            double[] y = Matrices.times(inverse, square);
            // The eigenvalue is bᵀy. It is zero if its terms cancel, and not if it is only small beside the others.
            double terms = Vectors.dot(Vectors.map(b, Math::abs), Vectors.map(y, Math::abs));
            if (Math.abs(Vectors.dot(b, y)) <= Tolerances.NEGLIGIBLE * terms) {
                normals.add(new Normal(scatter(indices, Matrices.times(u, v.data())), scatter(numbers, y)));
            }
        }
        return normals;
    }

    private static Matrix dense(Sparse row, int[] indices, int t) {
        Matrix a = Matrix.zeros(indices.length, indices.length);
        for (int k = 0; k < row.firstOfRow(t); k++) {
            int i = Arrays.binarySearch(indices, row.row(k));
            int j = Arrays.binarySearch(indices, row.column(k));
            a.set(i, j, row.value(k));
            a.set(j, i, row.value(k));
        }
        return a;
    }

    private static Matrix range(Kernels kernels, List<Matrix> matrices) {
        Matrix sum = Matrix.zeros(matrices.get(0).rows(), matrices.get(0).rows());
        matrices.forEach(a -> Vectors.addScaled(sum.data(), 1, kernels.gram(a).data()));
        Backend.Eigen eigen = kernels.backend().eigen(sum);
        double floor = SINGULAR * SINGULAR * eigen.values()[0];
        return Matrices.columns(eigen.vectors(), 0, (int)
                Arrays.stream(eigen.values()).filter(x -> x > floor).count());
    }

    private static Sparse scatter(int[] places, double[] values) {
        Accumulator vector = new Accumulator();
        for (int k = 0; k < places.length; k++) {
            vector.add(places[k], values[k]);
        }
        return vector.finish();
    }
}
