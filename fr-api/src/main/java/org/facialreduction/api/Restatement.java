package org.facialreduction.api;

import java.util.List;

/**
 * A transform that only changes the form: both sides keep their status and their optimal value, and each point of the result
 * stands for one of the problem before it. The new numbers are computed exactly. Restatements speak of a real problem, and
 * nothing but merges comes before or between them.
 */
public sealed interface Restatement extends Transform {
    /**
     * Solves some constraints for one scalar each, and substitutes it everywhere else. Those constraints and scalars go. A
     * scalar is free, or else nonnegative and kept so by its constraint, which then has only nonnegative scalars.
     *
     * @param pivots of which no constraint has another's scalar
     */
    record Elimination(List<Pivot> pivots) implements Restatement {
        /** Copies the list. */
        public Elimination {
            pivots = List.copyOf(pivots);
        }
    }

    /**
     * A constraint, and the scalar that it is solved for.
     *
     * @param constraint its number
     * @param block the scalar's block
     * @param index its index in that block
     */
    record Pivot(int constraint, int block, int index) {}

    /**
     * Leaves out nonnegative scalars that occur nowhere. On the dual side each says 0 ≥ 0, which no point meets strictly.
     *
     * @param scalars those scalars
     */
    record Omission(List<Scalar> scalars) implements Restatement {
        /** Copies the list. */
        public Omission {
            scalars = List.copyOf(scalars);
        }
    }

    /**
     * The place of a scalar.
     *
     * @param block its block
     * @param index its index in that block
     */
    record Scalar(int block, int index) {}

    /**
     * Exchanges the sides. The new X holds the slack Z, halved in a matrix block, and y as a last, free block. It minimises
     * −bᵀy, with one constraint for each entry of Z, column by column down to the diagonal.
     *
     * <p>In a block that embeds a Hermitian matrix, all data commute with the embedding J of i. There Z is 2(X + JXJᵀ), and of
     * two entries that J pairs, only the first has a constraint.
     *
     * @param halved the blocks whose data are [R −S; S R]
     * @param interleaved those whose data are made of squares [r −s; s r]
     */
    record Dualisation(List<Integer> halved, List<Integer> interleaved) implements Restatement {
        /** Copies the lists. */
        public Dualisation {
            halved = List.copyOf(halved);
            interleaved = List.copyOf(interleaved);
        }
    }

    /**
     * States second-order cones as rotated ones, in units of their own for the pair u, v on the axis.
     *
     * @param boosts one for each of those cones
     */
    record Rotation(List<Boost> boosts) implements Restatement {
        /** Copies the list. */
        public Rotation {
            boosts = List.copyOf(boosts);
        }
    }

    /**
     * With α = 2ᵉ, a plain cone has x₀ = αu + v/2α and xₖ = αu − v/2α, and a rotated one x₀ = αu and x₁ = v/α. The other
     * scalars follow u and v in their order. A constraint that is left with u alone is divided by α, and one with v alone
     * multiplied, so that its right-hand side shows that member's size.
     *
     * @param block the cone's block
     * @param index k, which is 1 for a rotated cone
     * @param exponent e
     */
    record Boost(int block, int index, int exponent) {}
}
