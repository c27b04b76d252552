package org.facialreduction.api;

import java.util.List;

/**
 * A face of a problem's cone: in each cone block, {VRVᵀ : R ⪰ 0}. In a nonnegative block V selects scalars. In a
 * Hermitian block V is complex, and Vᵀ stands for its conjugate transpose.
 *
 * @param bases V for each cone block, in order; free blocks are passed over
 */
public record Face(List<Basis> bases) {
    /** Copies the list. */
    public Face {
        bases = List.copyOf(bases);
    }

    /** Returns the face's rank in each cone block, zeros included. */
    public List<Integer> ranks() {
        return bases.stream().map(Basis::columns).toList();
    }
}
