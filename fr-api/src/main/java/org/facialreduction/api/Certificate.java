package org.facialreduction.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The evidence for a reduction, and all that is needed to rebuild the reduced problem and lift its solutions.
 *
 * <p>The chain shows that no feasible point was cut away, or that there is none. The interior point shows that nothing
 * more can be cut. Nothing is checked on construction: that is the checker's work.
 *
 * @param problem the {@linkplain Problem#fingerprint() fingerprint} of the problem
 * @param side the feasible set in question
 * @param status the claim
 * @param chain the steps from the whole cone down to the face
 * @param face where the chain ends; each basis has {@linkplain Basis#pivots() pivots}
 * @param interiorPoint X on the primal side, y on the dual; absent if infeasible or undecided
 * @param substitution how the reduced problem's constraints come from the original's
 */
public record Certificate(
        String problem,
        Side side,
        Status status,
        List<Step> chain,
        Face face,
        Optional<Witness> interiorPoint,
        Substitution substitution) {
    /** Copies the list. */
    public Certificate {
        chain = List.copyOf(chain);
    }

    /**
     * One step of facial reduction, from the face with basis V to the one with basis VT.
     *
     * <p>On the primal side the exposing vector is W = A*(y), zero in the free blocks, with bᵀy = 0. On the dual side
     * it is a matrix W with A(W) = 0 and ⟨C, W⟩ = 0. Either way VᵀWV ⪰ 0, and the columns of T span its kernel. In the
     * last step of a proof of infeasibility, bᵀy or ⟨C, W⟩ is negative instead.
     *
     * @param exposingVector y on the primal side, W on the dual
     * @param kernels T for each block that shrinks, by its position among the cone blocks
     */
    public record Step(Witness exposingVector, Map<Integer, Basis> kernels) {
        /** Copies the map, and orders it by block. */
        public Step {
            kernels = Collections.unmodifiableMap(new TreeMap<>(kernels));
        }
    }

    /**
     * The original multipliers in terms of the reduced problem's: y = origin + Σ zⱼ directionⱼ. So reduced constraint j
     * is the combination directionⱼ of the original constraints, and the objective moves by bᵀorigin.
     *
     * @param origin zero on the primal side
     * @param directions one for each reduced constraint; on the primal side most pick one constraint that is kept
     */
    public record Substitution(SparseVector origin, List<SparseVector> directions) {
        /** Copies the list. */
        public Substitution {
            directions = List.copyOf(directions);
        }
    }
}
