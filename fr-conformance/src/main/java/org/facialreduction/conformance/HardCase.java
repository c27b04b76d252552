package org.facialreduction.conformance;

import java.util.Optional;
import java.util.SplittableRandom;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;

/**
 * A tiny problem of short numbers that misleads double precision, with its exact answer.
 *
 * @param value the side's optimum without the constant; nothing if it is empty
 * @param constant what is added to the objective
 */
record HardCase(Problem problem, Side side, Optional<Rational> value, Rational constant) {
    /** What makes it hard. */
    enum Kind {
        FAR_MINIMUM,
        LARGE_SQUARE,
        NEARLY_DEPENDENT,
        LARGE_CONSTANT,
        BARELY_EMPTY,
        THIN_LENS
    }

    static HardCase of(Kind kind, SplittableRandom random) {
        return switch (kind) {
            case FAR_MINIMUM -> farMinimum(random.nextInt(20, 200), random.nextInt(1, 4));
            case LARGE_SQUARE -> largeSquare(random.nextLong(100_000, 10_000_000));
            case NEARLY_DEPENDENT -> nearlyDependent(tiny(random), random.nextInt(1, 5));
            case LARGE_CONSTANT -> largeConstant(random.nextLong(1_000_000, 1_000_000_000));
            case BARELY_EMPTY -> barelyEmpty(tiny(random), random.nextInt(1, 9));
            case THIN_LENS -> thinLens(Rational.of(random.nextInt(1, 10), 10_000));
        };
    }

    private static Rational tiny(SplittableRandom random) {
        return Rational.of(random.nextInt(1, 10), random.nextBoolean() ? 100_000_000 : 1_000_000_000);
    }

    /** The largest t for which (x − r)²(x²ᵈ + 1) − t is a sum of squares is 0. The objective X₀₀ − r² is −t. */
    private static HardCase farMinimum(long root, int d) {
        long[] square = {root * root, -2 * root, 1};
        long[] coefficients = new long[2 * d + 3];
        for (int k = 0; k < square.length; k++) {
            coefficients[k] += square[k];
            coefficients[k + 2 * d] += square[k];
        }
        Problem.Builder p = Problem.builder(Block.semidefinite(d + 2));
        for (int k = 1; k < coefficients.length; k++) {
            BlockMatrix.Builder row = p.matrix();
            for (int i = Math.max(0, k - d - 1); 2 * i <= k; i++) {
                row.add(0, i, k - i, 1);
            }
            p.constrain(row.build(), (double) coefficients[k]);
        }
        p.minimize(p.matrix().add(0, 0, 0, 1).build());
        return primal(p, square[0], -square[0]);
    }

    /** Minimise t subject to t ≥ x² and x ≥ a. */
    private static HardCase largeSquare(long a) {
        Problem.Builder p = Problem.builder(Block.rotatedLorentz(3), Block.nonnegative(1));
        p.constrain(p.matrix().add(0, 1, 1, 2).build(), 1);
        p.constrain(p.matrix().add(0, 2, 2, 1).add(1, 0, 0, -1).build(), (double) a);
        p.minimize(p.matrix().add(0, 0, 0, 1).build());
        return primal(p, a * a, 0);
    }

    /** Minimise y subject to x + y = 5 and x + (1 + ε)y = 5 + εv, whose only solution has y = v. */
    private static HardCase nearlyDependent(Rational epsilon, int v) {
        Problem.Builder p = Problem.builder(Block.nonnegative(2));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build(), 5);
        p.constrain(
                p.matrix()
                        .add(0, 0, 0, 1)
                        .add(0, 1, 1, Rational.ONE.plus(epsilon).doubleValue())
                        .build(),
                epsilon.times(Rational.of(v, 1)).plus(Rational.of(5, 1)).doubleValue());
        p.minimize(p.matrix().add(0, 1, 1, 1).build());
        return primal(p, v, 0);
    }

    /** Minimise 2x + 3y + 1 − 2b subject to x + y ≥ b, which gives 1. */
    private static HardCase largeConstant(long b) {
        Problem.Builder p = Problem.builder(Block.nonnegative(3));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).add(0, 2, 2, -1).build(), (double) b);
        p.minimize(p.matrix().add(0, 0, 0, 2).add(0, 1, 1, 3).build());
        return primal(p, 2 * b, 1 - 2 * b);
    }

    /** x ≤ 1 and y ≤ 1, and yet x + wy ≥ 1 + w + ε. */
    private static HardCase barelyEmpty(Rational epsilon, int w) {
        Problem.Builder p = Problem.builder(Block.nonnegative(5));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 2, 2, 1).build(), 1);
        p.constrain(p.matrix().add(0, 1, 1, 1).add(0, 3, 3, 1).build(), 1);
        p.constrain(
                p.matrix().add(0, 0, 0, 1).add(0, 1, 1, w).add(0, 4, 4, -1).build(),
                epsilon.plus(Rational.of(1 + w, 1)).doubleValue());
        p.minimize(p.matrix().add(0, 0, 0, 1).build());
        return new HardCase(p.build(), Side.PRIMAL, Optional.empty(), Rational.ZERO);
    }

    /** The highest point that two discs of radius 1 + s² about ±(1 − s², 0) share is at the height 2s. */
    private static HardCase thinLens(Rational s) {
        double radius = Rational.ONE.plus(s.times(s)).doubleValue();
        double centre = Rational.ONE.minus(s.times(s)).doubleValue();
        Problem.Builder p = Problem.builder(Block.lorentz(3), Block.lorentz(3));
        p.constrain(p.matrix().add(0, 1, 1, 1).add(1, 1, 1, 1).build(), 0);
        p.constrain(p.matrix().add(0, 2, 2, 1).add(1, 2, 2, 1).build(), 1);
        p.minimize(p.matrix()
                .add(0, 0, 0, radius)
                .add(0, 1, 1, centre)
                .add(1, 0, 0, radius)
                .add(1, 1, 1, -centre)
                .build());
        return new HardCase(p.build(), Side.DUAL, Optional.of(s.plus(s)), Rational.ZERO);
    }

    private static HardCase primal(Problem.Builder p, long value, long constant) {
        return new HardCase(p.build(), Side.PRIMAL, Optional.of(Rational.of(value, 1)), Rational.of(constant, 1));
    }
}
