package org.facialreduction.core.gaussnewton;

import java.util.Arrays;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.gaussnewton.Svec.Part;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** The system (4.5) as published: n² equations in t(n) unknowns, at a cost of O(n⁶). It is the reference. */
public final class DenseDirection implements SearchDirection {
    /** The Jacobian, its Q and R, the null space, and the backend's copies. */
    private static final int COPIES_OF_JACOBIAN = 5;

    private final AffineSet set;
    private final Kernels kernels;
    private final int equations;
    private final Matrix nullSpace;

    public DenseDirection(AffineSet set, Backend backend) {
        int t = set.svec().dimension();
        double squares = 2.0 * t - set.svec().order();
        Heap.require(COPIES_OF_JACOBIAN * Double.BYTES * squares * t, "the dense Gauss-Newton system");
        this.set = set;
        kernels = new Kernels(backend);
        equations = (int) squares;
        Matrix padded = Matrix.wrap(t, t, Arrays.copyOf(set.rows().data(), t * t));
        nullSpace = Matrices.columns(backend.qr(padded).q(), set.rank(), t);
    }

    @Override
    public Iterate from(Iterate point, double alpha) {
        int m = set.rank();
        int t = set.svec().dimension();
        double[] dx = set.solve(set.residual(point.x(), alpha)); // −r_p
        double[] feasibleZ = set.adjoint(point.y()); // z + r_d
        Matrix jacobian = Matrix.zeros(equations, t);
        double[] target = new double[equations];
        int row = 0;
        for (Part part : set.svec().parts()) {
            Matrix x = part.read(point.x());
            Matrix z = part.read(point.z());
            int size = x.data().length;
            for (int j = 0; j < t; j++) {
                Matrix column = j < m
                        ? kernels.times(part.read(set.rows().data(), j * t), x)
                        : kernels.times(z, part.read(nullSpace.data(), (j - m) * t));
                System.arraycopy(column.data(), 0, jacobian.data(), j * equations + row, size);
            }
            Matrix residual = Matrices.addToDiagonal(kernels.times(part.read(feasibleZ), x), -alpha);
            Vectors.addScaled(target, row, -1, residual.data(), 0, size);
            Vectors.addScaled(target, row, -1, kernels.times(z, part.read(dx)).data(), 0, size);
            row += size;
        }
        Backend.Qr qr = kernels.backend().qr(jacobian);
        double[] step = Matrices.solveLowerTransposed(qr.r().transpose(), Matrices.transposeTimes(qr.q(), target));
        double[] dy = Arrays.copyOf(step, m);
        Vectors.addScaled(dx, 1, Matrices.times(nullSpace, Arrays.copyOfRange(step, m, t)));
        double[] dualResidual = Vectors.addScaled(feasibleZ, -1, point.z());
        return new Iterate(dx, dy, Vectors.addScaled(set.adjoint(dy), 1, dualResidual));
    }
}
