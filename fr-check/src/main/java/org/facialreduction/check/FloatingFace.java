package org.facialreduction.check;

import java.util.function.DoubleUnaryOperator;
import org.facialreduction.api.Basis;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** One block's share of a face as a chain narrows it, in floating point and in balanced units. */
sealed interface FloatingFace permits ScalarFace, MatrixFace, LorentzFace, FlatFace {
    /** Moves from the face with basis V to the one with basis VT; without a kernel T it stays. */
    void step(@Nullable Basis kernel);

    /** Returns the least eigenvalue of an exposing vector among those that the last step needs to be positive. */
    double least(Matrix w);

    /**
     * Returns the part of an exposing vector that the last step needs to be zero, in the block's own coordinates.
     *
     * @param coefficient is applied to each coefficient of this linear map, so that small ones or signs can be left out
     */
    Matrix residual(Matrix w, DoubleUnaryOperator coefficient);

    /** Returns the sine of the angle to a basis of the same rank. */
    double distanceTo(Basis other);
}
