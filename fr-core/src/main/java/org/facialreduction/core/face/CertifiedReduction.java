package org.facialreduction.core.face;

import java.util.List;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;

/** The answers of a reduction that follow from its problem and its certificate alone. */
public interface CertifiedReduction extends Reduction {
    /** Returns the problem that the certificate speaks of. */
    Problem problem();

    @Override
    default Status status() {
        return certificate().status();
    }

    @Override
    default Side side() {
        return certificate().side();
    }

    @Override
    default Face face() {
        return certificate().face();
    }

    @Override
    default int steps() {
        return certificate().chain().size();
    }

    @Override
    default Optional<BlockMatrix> relativeInteriorPoint() {
        return certificate()
                .interiorPoint()
                .map(point -> point instanceof SparseVector y ? problem().slack(y.toArray()) : (BlockMatrix) point);
    }

    @Override
    default List<BlockMatrix> exposingVectors() {
        return certificate().chain().stream()
                .map(Certificate.Step::exposingVector)
                .map(w -> w instanceof SparseVector y ? problem().adjoint(y.toArray()) : (BlockMatrix) w)
                .toList();
    }
}
