package org.facialreduction.api;

import java.util.List;

/** One diagonal block of a problem's variable. Later releases may add kinds. */
public sealed interface Block {
    /** The largest size of a block, and the largest number of blocks. */
    int MAX_SIZE = (1 << 21) - 1;

    /** Returns a symmetric matrix of this order, constrained to be positive semidefinite. */
    static Block semidefinite(int order) {
        return new Semidefinite(order);
    }

    /** Returns a complex Hermitian matrix of this order, constrained to be positive semidefinite. */
    static Block hermitian(int order) {
        return new Hermitian(order);
    }

    /** Returns this many nonnegative scalars. */
    static Block nonnegative(int size) {
        return new Nonnegative(size);
    }

    /** Returns this many unconstrained scalars. */
    static Block free(int size) {
        return new Free(size);
    }

    /** Returns this many scalars in the second-order cone, x₀ ≥ ‖(x₁, …)‖; at least 2. */
    static Block lorentz(int size) {
        return new Lorentz(size, false);
    }

    /** Returns this many scalars in the rotated second-order cone, 2x₀x₁ ≥ ‖(x₂, …)‖² with x₀, x₁ ≥ 0; at least 3. */
    static Block rotatedLorentz(int size) {
        return new Lorentz(size, true);
    }

    /**
     * Returns three scalars in the exponential cone, the closure of x₀ ≥ x₁ exp(−x₂/x₁) with x₁ > 0. Mind the sign, which
     * makes it the epigraph of relative entropy: x₂ ≥ x₁ log(x₁/x₀).
     */
    static Nonsymmetric exponential() {
        return new Exponential(false);
    }

    /** Returns three scalars in the power cone x₀^α x₁^(1 − α) ≥ |x₂| with x₀, x₁ ≥ 0, for 0 &lt; α &lt; 1. */
    static Nonsymmetric power(double alpha) {
        if (!(alpha > 0 && alpha < 1)) {
            throw new IllegalArgumentException("a power cone's exponent must lie between 0 and 1, not " + alpha);
        }
        return power(
                List.of(alpha, Rational.ONE.minus(Rational.asWritten(alpha)).doubleValue()), 3);
    }

    /** Returns this many scalars, of which the first are nonnegative and have a weighted geometric mean ≥ ‖the rest‖. */
    static Nonsymmetric power(List<Double> weights, int size) {
        return new Power(weights, size, false);
    }

    /** The kinds of block, one for each record. A switch expression on them must name each. */
    enum Kind {
        /** A {@link Semidefinite} block. */
        SEMIDEFINITE(Semidefinite.class),
        /** A {@link Hermitian} block. */
        HERMITIAN(Hermitian.class),
        /** A {@link Nonnegative} block. */
        NONNEGATIVE(Nonnegative.class),
        /** A {@link Free} block. */
        FREE(Free.class),
        /** A {@link Lorentz} block. */
        LORENTZ(Lorentz.class),
        /** An {@link Exponential} block. */
        EXPONENTIAL(Exponential.class),
        /** A {@link Power} block. */
        POWER(Power.class);

        private static final Kind[] ALL = values();

        private final Class<? extends Block> type;

        Kind(Class<? extends Block> type) {
            this.type = type;
        }
    }

    /** Returns which kind of block this is. */
    default Kind kind() {
        for (Kind kind : Kind.ALL) {
            if (kind.type == getClass()) {
                return kind;
            }
        }
        throw new AssertionError(getClass() + " has no kind");
    }

    /** Returns the order of the matrix, or the number of scalars. */
    int size();

    /** Returns whether the block is a list of scalars, which stand on its diagonal. */
    default boolean isDiagonal() {
        return switch (kind()) {
            case SEMIDEFINITE, HERMITIAN -> false;
            case NONNEGATIVE, FREE, LORENTZ, EXPONENTIAL, POWER -> true;
        };
    }

    /** Returns whether the block is constrained to a cone that has proper faces: all but a free block are. */
    default boolean isCone() {
        return !(this instanceof Free);
    }

    private static void check(int size) {
        if (size < 1 || size > MAX_SIZE) {
            throw new IllegalArgumentException("a block's size must be from 1 to " + MAX_SIZE + ", not " + size);
        }
    }

    /**
     * A positive semidefinite matrix.
     *
     * @param size its order
     */
    record Semidefinite(int size) implements Block {
        /** Checks the size. */
        public Semidefinite {
            check(size);
        }
    }

    /**
     * A positive semidefinite matrix over the complex numbers, which also count its rank.
     *
     * @param size its order
     */
    record Hermitian(int size) implements Block {
        /** Checks the size. */
        public Hermitian {
            check(size);
        }
    }

    /**
     * Nonnegative scalars.
     *
     * @param size their number
     */
    record Nonnegative(int size) implements Block {
        /** Checks the size. */
        public Nonnegative {
            check(size);
        }
    }

    /**
     * Scalars in a second-order cone, which is its own dual. Its faces are itself, a ray and the origin, whose bases are
     * the identity, one column on the boundary and no columns.
     *
     * @param size their number
     * @param rotated whether the cone is 2x₀x₁ ≥ ‖(x₂, …)‖², and not x₀ ≥ ‖(x₁, …)‖
     */
    record Lorentz(int size, boolean rotated) implements Block {
        /** Checks the size. */
        public Lorentz {
            check(size);
            if (size < (rotated ? 3 : 2)) {
                throw new IllegalArgumentException(
                        "a second-order cone of size " + size + " is a nonnegative block; give it as one");
            }
        }
    }

    /**
     * Unconstrained scalars. On the dual side each is an equation: its entry of the slack must be zero.
     *
     * @param size their number
     */
    record Free(int size) implements Block {
        /** Checks the size. */
        public Free {
            check(size);
        }
    }

    /**
     * Scalars in a cone that is not its own dual: X lies in it, and Z in its {@linkplain #dualCone dual}. The faces that fr
     * finds are those on which some scalars vanish and the others are nonnegative; their bases select the latter.
     */
    sealed interface Nonsymmetric extends Block {
        /** Returns whether this is the dual of the cone that its record is named for. */
        boolean dual();

        /** Returns the block whose cone is the dual of this one's. */
        Nonsymmetric dualCone();

        /** Returns whether a problem has such a block. */
        static boolean isIn(Problem problem) {
            return problem.blocks().stream().anyMatch(Nonsymmetric.class::isInstance);
        }
    }

    /**
     * Three scalars with x₀ ≥ x₁ exp(−x₂/x₁) and x₁ > 0, or in the closure of that set.
     *
     * @param dual whether they have x₀ ≥ x₂ exp(−x₁/x₂ − 1) and x₂ > 0 instead
     */
    record Exponential(boolean dual) implements Nonsymmetric {

        @Override
        public int size() {
            return 3;
        }

        @Override
        public Nonsymmetric dualCone() {
            return new Exponential(!dual);
        }
    }

    /**
     * Scalars with Π xᵢ^αᵢ ≥ ‖the rest‖, where each of the first has a weight and is nonnegative, and αᵢ is its share of all
     * the weights.
     *
     * @param weights at least two positive numbers
     * @param size the number of scalars, which exceeds that of the weights
     * @param dual whether they have Π (xᵢ/αᵢ)^αᵢ ≥ ‖the rest‖ instead
     */
    record Power(List<Double> weights, int size, boolean dual) implements Nonsymmetric {
        /** Copies the list, and checks it and the size. */
        public Power {
            weights = List.copyOf(weights);
            check(size);
            if (weights.size() < 2 || size <= weights.size()) {
                throw new IllegalArgumentException(
                        "a power cone has at least two weights, and more scalars than weights; not " + weights.size()
                                + " and " + size);
            }
            double sum = 0;
            double least = Double.POSITIVE_INFINITY;
            for (double weight : weights) {
                sum += weight;
                least = Math.min(least, weight);
            }
            if (!(least >= Double.MIN_NORMAL && least / sum >= Double.MIN_NORMAL)) {
                throw new IllegalArgumentException(
                        "a power cone's weights must be positive and of ordinary size, not " + weights);
            }
        }

        @Override
        public Nonsymmetric dualCone() {
            return new Power(weights, size, !dual);
        }
    }
}
