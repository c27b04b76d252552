package org.facialreduction.core.newton;

import org.facialreduction.spi.Matrix;

/**
 * The two symmetric matrices in a block's Schur complement ⟨Aᵢ, XAⱼS⟩. In Nesterov-Todd scaling they are one matrix W,
 * and the formulas take half the work.
 */
record Weights(Matrix x, Matrix s) {
    boolean areOne() {
        return x.data() == s.data();
    }
}
