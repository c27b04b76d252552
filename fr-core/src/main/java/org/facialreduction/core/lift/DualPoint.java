package org.facialreduction.core.lift;

import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/** The multipliers y after a primal reduction. They may move by any d for which A*(d) vanishes on the face. */
final class DualPoint implements OtherSide {
    private final Setting setting;
    private final Kernels kernels;
    private final Problem problem;
    private final BlockMatrix x;
    private final double[] y;
    private final BlockDiagonal z;

    DualPoint(Setting setting, BlockMatrix x, double[] y) {
        this.setting = setting;
        this.kernels = setting.kernels();
        this.problem = setting.problem();
        this.x = x;
        this.y = y;
        this.z = setting.slack(y);
    }

    @Override
    public BlockDiagonal matrix() {
        return z;
    }

    @Override
    public double scale() {
        return 1 + BlockDiagonal.of(kernels, problem.objective()).maxAbs();
    }

    @Override
    public BlockDiagonal exposing(Witness vector) {
        return BlockDiagonal.of(kernels, problem.adjoint(multipliers(vector)));
    }

    @Override
    public OtherSide moved(double t, Witness vector) {
        return new DualPoint(setting, x, Vectors.addScaled(y.clone(), -t, multipliers(vector)));
    }

    private static double[] multipliers(Witness vector) {
        return ((SparseVector) vector).toArray();
    }

    /** With G = (S + shift)⁻¹ and U the rest of the space, least squares in d for tr((Z − A*d) G (Z − A*d) U). */
    @Override
    public OtherSide cancelled(BlockDiagonal face, double shift) {
        UnitConstraints a = setting.constraints();
        BlockDiagonal fixed = face.plus(1, setting.faces().free());
        SemidefiniteSystem onFace = new SemidefiniteSystem(kernels.backend(), a.gram(fixed, fixed), 1);
        Matrix idle = onFace.kernel();
        BlockDiagonal g = z.functionOn(face, value -> 1 / (Math.max(value, 0) + shift));
        BlockDiagonal u = fixed.complement();
        SemidefiniteSystem cross =
                new SemidefiniteSystem(kernels.backend(), kernels.compress(a.gram(g, u), idle), g.maxAbs());
        double[] d = new double[y.length];
        for (int k = 0; k < SOLVES; k++) {
            double[] gradient = a.apply(g.times(z.plus(-1, a.adjoint(d))).times(u));
            Vectors.addScaled(d, 1, Matrices.times(idle, cross.solve(Matrices.transposeTimes(idle, gradient))));
            Vectors.addScaled(d, -1, onFace.solve(a.apply(a.adjoint(d).between(fixed))));
        }
        return new DualPoint(setting, x, Vectors.addScaled(a.scale(d), 1, y));
    }

    @Override
    public Solution solution() {
        return new Solution(x, SparseVector.of(y), z.toSparse());
    }
}
