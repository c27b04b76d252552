package org.facialreduction.core.lift;

import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Kernels;

/** What all points of one lift share. */
record Setting(Kernels kernels, Problem problem, UnitConstraints constraints, NestedFaces faces) {
    /** Returns C − A*(y) in the cone blocks; what it has in a free block is a residual. */
    BlockDiagonal slack(double[] y) {
        return BlockDiagonal.of(kernels, problem.slack(y)).onCones();
    }
}
