package org.facialreduction.api;

import java.util.List;
import java.util.Optional;

/**
 * One change to a problem, with the evidence that it keeps what it claims to. Each speaks of the problem that the one
 * before it leaves. Later releases may add kinds.
 */
public sealed interface Transform
        permits Transform.Merge, Transform.Redundancy, Transform.Restriction, Certificate.Substitution, Restatement {
    /**
     * Makes one free variable of each x⁺ − x⁻, which on the dual side makes one equation of two opposite inequalities.
     * The scalars leave their blocks, and the free variables form one new block at the end, in the order of the pairs.
     *
     * @param pairs nonnegative scalars whose coefficients are opposite in every constraint and in the objective
     */
    record Merge(List<Pair> pairs) implements Transform {
        /** Copies the list. */
        public Merge {
            pairs = List.copyOf(pairs);
        }

        /**
         * The places of x⁺ and x⁻.
         *
         * @param plusBlock the block of x⁺
         * @param plusIndex its index in that block
         * @param minusBlock the block of x⁻
         * @param minusIndex its index in that block
         */
        public record Pair(int plusBlock, int plusIndex, int minusBlock, int minusIndex) {}
    }

    /**
     * Takes free variables out of the data whose coefficients are combinations of the others'. On the dual side that drops
     * equations which follow from the others. The blocks stay as they are.
     *
     * @param dropped those variables, numbered through all the free blocks
     * @param relations for each, weights of the free variables under which their coefficients cancel in every constraint and in
     *     the objective; no other variable that is dropped has a weight
     */
    record Redundancy(List<Integer> dropped, List<SparseVector> relations) implements Transform {
        /** Copies the lists. */
        public Redundancy {
            dropped = List.copyOf(dropped);
            relations = List.copyOf(relations);
        }
    }

    /**
     * Confines one side to a face. A {@link Certificate.Substitution} follows it, and says which constraints remain.
     *
     * @param side the feasible set in question
     * @param status the claim
     * @param chain the steps from the whole cone down to the face
     * @param face where the chain ends
     * @param interiorPoint X on the primal side, y on the dual; absent if infeasible or undecided
     */
    record Restriction(
            Side side, Status status, List<Certificate.Step> chain, Face face, Optional<Witness> interiorPoint)
            implements Transform {
        /** Copies the list. */
        public Restriction {
            chain = List.copyOf(chain);
        }
    }
}
