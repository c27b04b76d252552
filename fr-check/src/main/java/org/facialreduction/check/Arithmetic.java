package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * Computes with a problem's numbers, exactly or in floating point. Most are only copied or negated, and those stay the doubles
 * that they were, since reading one as a fraction takes a thousand times as long.
 */
final class Arithmetic {
    /**
     * A number.
     *
     * @param value its nearest double
     * @param fraction the number itself, unless that double is read as it
     */
    record Datum(double value, @Nullable Rational fraction) {
        static final Datum ZERO = of(0);

        /** Takes a double of the problem, or a number such as 2 or ½ that every reading leaves as it is. */
        static Datum of(double value) {
            return new Datum(value, null);
        }

        static Datum of(BlockMatrix a, int entry) {
            return new Datum(a.value(entry), a.isFraction(entry) ? a.exactValue(entry) : null);
        }

        static Datum[] rightHandSide(Problem problem) {
            double[] b = problem.rightHandSide();
            Datum[] data = new Datum[b.length];
            Arrays.setAll(
                    data, i -> new Datum(b[i], problem.rightHandSideFraction(i).orElse(null)));
            return data;
        }

        Datum negate() {
            return new Datum(0 - value, fraction == null ? null : fraction.negate());
        }

        boolean isSameAs(Datum other) {
            return value == other.value && Objects.equals(fraction, other.fraction);
        }

        private boolean isUnit() {
            return fraction == null && Math.abs(value) == 1;
        }

        void addTo(BlockMatrix.Builder matrix, int block, int row, int column) {
            if (fraction != null) {
                matrix.add(block, row, column, fraction);
            } else if (value != 0) {
                matrix.add(block, row, column, value);
            }
        }

        void constrain(Problem.Builder problem, BlockMatrix row) {
            if (fraction != null) {
                problem.constrain(row, fraction);
            } else {
                problem.constrain(row, value);
            }
        }
    }

    private final Certificate.Reading reading;
    private final boolean exact;
    private double cancellation = 1;

    Arithmetic(Certificate.Reading reading, boolean exact) {
        this.reading = reading;
        this.exact = exact;
    }

    boolean isExact() {
        return exact;
    }

    /** Returns the least share of its terms that a sum has kept, other than none. */
    double cancellation() {
        return cancellation;
    }

    Rational fraction(Datum x) {
        return x.fraction != null ? x.fraction : reading.exact(x.value);
    }

    Datum datum(Rational x) {
        double nearest = x.doubleValue();
        if (x.signum() != 0) {
            Rounding.requireNormal(nearest);
        }
        return new Datum(nearest, reading.exact(nearest).equals(x) ? null : x);
    }

    Datum plus(Datum x, Datum y) {
        if (x.value == 0 || y.value == 0) {
            return x.value == 0 ? y : x;
        }
        return exact ? datum(fraction(x).plus(fraction(y))) : Datum.of(x.value + y.value);
    }

    /** Returns a sum that becomes a number of a problem, and notes its cancellation. */
    Datum sum(List<Datum> terms) {
        Datum sum = Datum.ZERO;
        double size = 0;
        for (Datum term : terms) {
            sum = plus(sum, term);
            size += Math.abs(term.value);
        }
        cancellation = sum.value == 0 ? cancellation : Math.min(cancellation, Math.abs(sum.value) / size);
        return sum;
    }

    Datum times(Datum x, Datum y) {
        if (!exact || x.value == 0 || y.value == 0) {
            return Datum.of(x.value * y.value);
        }
        if (x.isUnit() || y.isUnit()) {
            Datum other = x.isUnit() ? y : x;
            return (x.isUnit() ? x : y).value > 0 ? other : other.negate();
        }
        return datum(fraction(x).times(fraction(y)));
    }

    Datum over(Datum x, Datum y) {
        if (y.isUnit() || x.value == 0) {
            return times(x, y);
        }
        return exact ? datum(fraction(x).dividedBy(fraction(y))) : Datum.of(x.value / y.value);
    }

    /** Returns an entry of a point, which is taken as written whatever the reading. */
    Datum at(BlockMatrix x, int block, int row, int column) {
        return new Datum(x.get(block, row, column), exact ? x.getExact(block, row, column) : null);
    }

    /** Returns the components of a point. */
    Datum[] components(SparseVector y) {
        Datum[] all = new Datum[y.size()];
        Arrays.fill(all, Datum.ZERO);
        for (int k = 0; k < y.entryCount(); k++) {
            all[y.index(k)] = new Datum(y.value(k), exact ? y.exactValue(k) : null);
        }
        return all;
    }

    /** Returns a number as an entry of a point has to be given. */
    Datum ofPoint(Datum x) {
        return new Datum(x.value, exact ? fraction(x) : null);
    }

    SparseVector vector(Datum[] components) {
        SparseVector.Builder y = SparseVector.builder(components.length);
        for (int i = 0; i < components.length; i++) {
            if (exact) {
                y.add(i, fraction(components[i]));
            } else {
                y.add(i, components[i].value);
            }
        }
        return y.build();
    }
}
