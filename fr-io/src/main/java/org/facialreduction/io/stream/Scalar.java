package org.facialreduction.io.stream;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * A number on its way to or from a file.
 *
 * @param value the number, or the double nearest to it
 * @param exact the number as a fraction, if it is to be kept exactly
 */
public record Scalar(double value, @Nullable Rational exact) {
    /** Returns a double, to be taken as written if {@code exactly}. */
    public static Scalar of(double value, boolean exactly) {
        return new Scalar(value, exactly ? Rational.asWritten(value) : null);
    }

    public static Scalar of(Rational exact) {
        return new Scalar(exact.doubleValue(), exact);
    }

    /** Returns a stored entry, with its fraction if it has one or if {@code exactly}. */
    public static Scalar of(BlockMatrix matrix, int entry, boolean exactly) {
        return new Scalar(matrix.value(entry), exactly || matrix.isFraction(entry) ? matrix.exactValue(entry) : null);
    }

    /** Returns the value at a position. */
    public static Scalar at(BlockMatrix matrix, int block, int row, int column, boolean exactly) {
        return new Scalar(matrix.get(block, row, column), exactly ? matrix.getExact(block, row, column) : null);
    }

    /** Returns the fraction, or else the double as written. */
    public Rational asWritten() {
        return exact != null ? exact : Rational.asWritten(value);
    }

    /** Returns whether two numbers agree in every digit that was kept. */
    public boolean isSameNumber(Scalar other) {
        return value == other.value
                && ((exact == null && other.exact == null) || asWritten().equals(other.asWritten()));
    }

    /** Returns all components. */
    public static Scalar[] components(SparseVector vector, boolean exactly) {
        Scalar[] components = new Scalar[vector.size()];
        Arrays.fill(components, of(0, exactly));
        for (int k = 0; k < vector.entryCount(); k++) {
            components[vector.index(k)] = new Scalar(vector.value(k), exactly ? vector.exactValue(k) : null);
        }
        return components;
    }

    /**
     * Reads an integer, a decimal or {@code p/q}, exactly.
     *
     * @throws NumberFormatException for any other text, and for a number that is beyond the range of a double
     */
    public static Scalar parse(String text) {
        if (text.length() > Limits.FRACTION_LENGTH) {
            throw new NumberFormatException("too long");
        }
        Scalar number = of(text.indexOf('/') >= 0 ? Rational.parse(text) : decimal(text));
        if (Double.isInfinite(number.value) || (number.value == 0 && !Rational.ZERO.equals(number.exact))) {
            throw new NumberFormatException("out of range");
        }
        return number;
    }

    static BigDecimal parseDecimal(String text) {
        return new BigDecimal(text.replace('d', 'e').replace('D', 'e'));
    }

    static Rational decimal(String text) {
        BigDecimal decimal = parseDecimal(text);
        if (decimal.signum() == 0) {
            return Rational.ZERO;
        }
        if (Math.abs((long) decimal.scale()) > Limits.FRACTION_LENGTH) {
            throw new NumberFormatException("out of range");
        }
        BigDecimal plain = decimal.scale() < 0 ? decimal.setScale(0) : decimal;
        return Rational.of(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
    }

    public Scalar times(double factor) {
        if (factor == -1) {
            return new Scalar(-value, exact == null ? null : exact.negate());
        }
        return factor == 1 ? this : times(of(factor, exact != null));
    }

    public Scalar times(Scalar other) {
        return exact != null && other.exact != null ? of(exact.times(other.exact)) : of(value * other.value, false);
    }

    public Scalar plus(Scalar other) {
        return exact != null && other.exact != null ? of(exact.plus(other.exact)) : of(value + other.value, false);
    }

    public Scalar dividedBy(Scalar other) {
        return exact != null && other.exact != null ? of(exact.dividedBy(other.exact)) : of(value / other.value, false);
    }

    /** Adds the constraint that has this right-hand side. */
    public void constrain(Problem.Builder problem, BlockMatrix matrix) {
        if (exact != null) {
            problem.constrain(matrix, exact);
        } else {
            problem.constrain(matrix, value);
        }
    }

    public void addTo(BlockMatrix.Builder matrix, int block, int row, int column) {
        if (exact != null) {
            matrix.add(block, row, column, exact);
        } else {
            matrix.add(block, row, column, value);
        }
    }

    public void addImaginaryTo(BlockMatrix.Builder matrix, int block, int row, int column) {
        if (exact != null) {
            matrix.addImaginary(block, row, column, exact);
        } else {
            matrix.addImaginary(block, row, column, value);
        }
    }

    public void addTo(SparseVector.Builder vector, int index) {
        if (exact != null) {
            vector.add(index, exact);
        } else {
            vector.add(index, value);
        }
    }
}
