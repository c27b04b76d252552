package org.facialreduction.core.wide;

import java.util.List;
import org.facialreduction.check.Elimination;
import org.facialreduction.check.ExactVector;
import org.facialreduction.core.dense.Kernels;

/**
 * The work that may be done in long numbers. It is counted and not timed, so that a result does not depend on the machine;
 * a unit is about a nanosecond.
 */
final class Budget {
    /** The work is used up. */
    static final class Spent extends ArithmeticException {
        private static final long serialVersionUID = 1;

        Spent() {
            super("the work that is allowed ran out");
        }
    }

    /** What a product of two long integers costs beyond its word operations. */
    private static final double PER_PRODUCT = 50;

    /** What an operation on short fractions costs in a sparse vector. */
    private static final double PER_FRACTION = 500;

    final Kernels kernels;
    private final Runnable checkpoint;
    private double left;

    /** Takes a checkpoint, which runs at each charge and may throw. */
    Budget(Kernels kernels, double units, Runnable checkpoint) {
        this.kernels = kernels;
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
        charge(ofProducts(count, bits, otherBits));
    }

    /** The same for factors of one length. */
    void chargeSquares(double count, int bits) {
        chargeProducts(count, bits, bits);
    }

    static double ofProducts(double count, int bits, int otherBits) {
        return count * (PER_PRODUCT + (1.0 + bits / 32.0) * (1.0 + otherBits / 32.0));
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
