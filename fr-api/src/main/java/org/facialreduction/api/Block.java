package org.facialreduction.api;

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

    /** Returns the order of the matrix, or the number of scalars. */
    int size();

    /** Returns whether the block is a list of scalars, which stand on its diagonal. */
    default boolean isDiagonal() {
        return !(this instanceof Semidefinite || this instanceof Hermitian);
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
}
