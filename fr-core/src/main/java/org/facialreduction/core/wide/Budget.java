package org.facialreduction.core.wide;

import java.util.List;
import org.facialreduction.core.exact.Elimination;
import org.facialreduction.core.exact.ExactVector;

/**
 * The work that a wide reduction may do. It is counted and not timed, so that a result does not depend on the machine;
 * a unit is about a nanosecond.
 */
final class Budget {
    /** The work is used up. */
    static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** What a product of two long integers costs beyond its word operations. */
    private static final double PER_PRODUCT = 50;

    /** What an operation on short fractions costs in a sparse vector. */
    private static final double PER_FRACTION = 500;

    private final Runnable checkpoint;
    private double left;

    /** Takes a checkpoint, which runs at each charge and may throw. */
    Budget(double units, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        left = units;
    }

    /** Pays for work, or throws {@link Spent}. */
    void charge(double units) {
        checkpoint.run();
        left -= units;
        if (left < 0) {
            throw new Spent();
        }
    }

    /** Pays for some products of integers with these numbers of binary digits. */
    void chargeProducts(double count, int bits, int otherBits) {
        charge(count * (PER_PRODUCT + (1.0 + bits / 32.0) * (1.0 + otherBits / 32.0)));
    }

    /** Pays for some operations on short fractions. */
    void chargeFractions(double count) {
        charge(PER_FRACTION * count);
    }

    /** Factors some rows, and pays as it goes. */
    Elimination eliminate(List<ExactVector> rows, int columns) {
        return Elimination.of(rows, columns, this::chargeFractions);
    }
}
