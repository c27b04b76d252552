package org.facialreduction.core.lift;

import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/** The matrix X after a dual reduction. Off the face and in the free blocks it is bound only by A(X) = b. */
final class PrimalPoint implements OtherSide {
    private final Setting setting;
    private final BlockDiagonal x;
    private final double[] y;

    PrimalPoint(Setting setting, BlockDiagonal x, double[] y) {
        this.setting = setting;
        this.x = x;
        this.y = y;
    }

    @Override
    public BlockDiagonal matrix() {
        return x.onCones();
    }

    @Override
    public double scale() {
        return 1 + Vectors.maxAbs(setting.problem().rightHandSide());
    }

    @Override
    public BlockDiagonal exposing(Witness vector) {
        return BlockDiagonal.of(setting.kernels(), (BlockMatrix) vector);
    }

    @Override
    public OtherSide moved(double t, Witness vector) {
        return new PrimalPoint(setting, x.plus(t, exposing(vector)), y);
    }

    /**
     * Builds X afresh around S. With U the rest of the space, and a weight ω that makes the block there cheap, the
     * solution of least weighted norm adds SΛU + UΛS + ωUΛU, where Λ = A*(λ) and λ is chosen so that A(X) = b.
     */
    @Override
    public OtherSide cancelled(BlockDiagonal face, double shift) {
        UnitConstraints a = setting.constraints();
        BlockDiagonal s = x.functionOn(face, value -> Math.max(value, 0) + shift);
        BlockDiagonal u = face.complement();
        double omega = Math.max(s.maxAbs(), scale());
        BlockDiagonal weight = s.scaled(2).plus(omega, u);
        Matrix gram = a.gram(weight, u);
        SemidefiniteSystem system = new SemidefiniteSystem(setting.kernels().backend(), gram, omega);
        double[] b = a.scale(setting.problem().rightHandSide());
        BlockDiagonal completed = x.between(face);
        for (int k = 0; k < SOLVES; k++) {
            double[] lambda = system.solve(Vectors.addScaled(b.clone(), -1, a.apply(completed)));
            BlockMatrix change = weight.times(a.adjoint(lambda)).times(u).toSparse();
            completed = completed.plus(1, BlockDiagonal.of(setting.kernels(), change));
        }
        return new PrimalPoint(setting, completed, y);
    }

    @Override
    public Solution solution() {
        return new Solution(x.toSparse(), SparseVector.of(y), setting.slack(y).toSparse());
    }
}
