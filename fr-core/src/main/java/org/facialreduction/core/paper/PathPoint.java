package org.facialreduction.core.paper;

import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.SparseVector;

/**
 * A point of the path (3.5), measured against the problem as it was given. Here I has zeros in the free blocks.
 *
 * @param alpha its α
 * @param x X ≻ 0, with A(X) = b + αA(I)
 * @param y one multiplier for each of the problem's constraints
 * @param z Z = A*(y) ≻ 0, plus a multiple of I on a {@linkplain PathResult.Slice slice}
 * @param eigenvaluesX those of X over all cone blocks, descending
 * @param eigenvaluesZ those of Z over all cone blocks, descending
 * @param primalResidual ‖A(X) − b‖₂, which on the path is α‖A(I)‖₂
 * @param pathResidual ‖A(X − αI) − b‖₂, which on the path is zero
 * @param complementarity ⟨Z, X⟩, which on the path is nα
 * @param centrality the largest |λ/α − 1| over the eigenvalues λ of ZX: zero on the path. Rounding alone makes it about
 *     1e-16 ‖X‖‖Z‖/α.
 */
public record PathPoint(
        double alpha,
        BlockMatrix x,
        SparseVector y,
        BlockMatrix z,
        List<Double> eigenvaluesX,
        List<Double> eigenvaluesZ,
        double primalResidual,
        double pathResidual,
        double complementarity,
        double centrality) {
    /** Copies the lists. */
    public PathPoint {
        eigenvaluesX = List.copyOf(eigenvaluesX);
        eigenvaluesZ = List.copyOf(eigenvaluesZ);
    }
}
