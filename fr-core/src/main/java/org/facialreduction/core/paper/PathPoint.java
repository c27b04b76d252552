package org.facialreduction.core.paper;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.gaussnewton.AffineSet;
import org.facialreduction.core.gaussnewton.Iterate;
import org.facialreduction.core.gaussnewton.Svec;
import org.facialreduction.spi.Backend;

/** An immutable point of the path (3.5), measured against the problem as it was given. I has zeros in free blocks. */
public final class PathPoint {
    private final double alpha;
    private final BlockMatrix x;
    private final SparseVector y;
    private final BlockMatrix z;
    private final List<Double> eigenvaluesX;
    private final List<Double> eigenvaluesZ;
    private final double primalResidual;
    private final double pathResidual;
    private final double complementarity;
    private final double centrality;

    /** Measures a point of a set that has the problem's constraints first, and perhaps a slice's after them. */
    PathPoint(Problem problem, AffineSet set, PathFollower.Centred centred, Backend backend) {
        Svec svec = set.svec();
        Iterate point = centred.point();
        alpha = centred.alpha();
        x = set.originalPoint(point.x(), alpha);
        y = SparseVector.of(Arrays.copyOf(
                set.originalMultipliers(point.y()), problem.constraints().size()));
        z = svec.matrix(point.z());
        eigenvaluesX = svec.eigenvalues(point.x(), backend);
        eigenvaluesZ = svec.eigenvalues(point.z(), backend);
        double[] residual = Vectors.addScaled(problem.apply(x), -1, problem.rightHandSide());
        double[] shift = problem.apply(svec.matrix(svec.identity()));
        primalResidual = Vectors.norm(residual);
        pathResidual = Vectors.norm(Vectors.addScaled(residual, -alpha, shift));
        complementarity = z.dot(x);
        centrality = centred.centrality();
    }

    /** Returns its α. */
    public double alpha() {
        return alpha;
    }

    /** Returns X ≻ 0, with A(X) = b + αA(I). */
    public BlockMatrix x() {
        return x;
    }

    /** Returns one multiplier for each of the problem's constraints. */
    public SparseVector y() {
        return y;
    }

    /** Returns Z = A*(y) ≻ 0, plus a multiple of I on a {@linkplain PathResult.Slice slice}. */
    public BlockMatrix z() {
        return z;
    }

    /** Returns the eigenvalues of X over all cone blocks, descending. */
    public List<Double> eigenvaluesX() {
        return eigenvaluesX;
    }

    /** Returns the eigenvalues of Z over all cone blocks, descending. */
    public List<Double> eigenvaluesZ() {
        return eigenvaluesZ;
    }

    /** Returns ‖A(X) − b‖₂, which on the path is α‖A(I)‖₂. */
    public double primalResidual() {
        return primalResidual;
    }

    /** Returns ‖A(X − αI) − b‖₂, which on the path is zero. */
    public double pathResidual() {
        return pathResidual;
    }

    /** Returns ⟨Z, X⟩, which on the path is nα. */
    public double complementarity() {
        return complementarity;
    }

    /**
     * Returns the largest |λ/α − 1| over the eigenvalues λ of ZX: zero on the path. Rounding alone makes it about 1e-16
     * ‖X‖‖Z‖/α.
     */
    public double centrality() {
        return centrality;
    }
}
