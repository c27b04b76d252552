package org.facialreduction.check;

import java.math.BigInteger;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;

/** Tells evidence that may hold exactly from evidence that was rounded, by the length of its numbers. */
final class Rationality {
    /** A number with more binary digits than this, other than a fraction that is given as one, has been rounded. */
    private static final int SHORT = 44;

    private Rationality() {}

    static boolean of(Basis basis) {
        return isShort(basis.entryCount(), basis::value, basis::isFraction);
    }

    /** A step whose face and exposing vector are both rounded is not worth an attempt in fractions. */
    static boolean of(Certificate.Step step) {
        return step.kernels().values().stream().allMatch(Rationality::of) || of(step.exposingVector());
    }

    /** One fraction shows that a witness was made exactly, however long its other entries. */
    static boolean of(Witness witness) {
        if (witness instanceof SparseVector y) {
            return IntStream.range(0, y.entryCount()).anyMatch(y::isFraction)
                    || isShort(y.entryCount(), y::value, k -> false);
        }
        BlockMatrix x = (BlockMatrix) witness;
        return IntStream.range(0, x.entryCount()).anyMatch(x::isFraction)
                || isShort(x.entryCount(), x::value, k -> false);
    }

    private static boolean isShort(int count, IntToDoubleFunction values, IntPredicate isFraction) {
        for (int k = 0; k < count; k++) {
            double x = values.applyAsDouble(k);
            if ((float) x != x && !isFraction.test(k)) {
                Rational value = Rational.asWritten(x);
                if (oddBits(value.numerator()) + oddBits(value.denominator()) > SHORT) {
                    return false;
                }
            }
        }
        return true;
    }

    private static int oddBits(BigInteger x) {
        return x.bitLength() - x.getLowestSetBit();
    }
}
