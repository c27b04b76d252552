package org.facialreduction.core.transform;

import java.util.List;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SingularityDegree;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verification;
import org.facialreduction.check.Replay;

/**
 * A reduction in other terms: in other bases, or over the complex numbers.
 *
 * @param found the reduction as it was found, which knows what no certificate holds
 * @param replay of the certificate
 * @param setback why the certificate claims less than was found, if it does
 */
record Restated(
        Reduction found,
        Problem problem,
        Certificate certificate,
        Verification verification,
        Replay replay,
        Optional<String> setback)
        implements Reduction {
    @Override
    public Status status() {
        return certificate.status();
    }

    @Override
    public Side side() {
        return certificate.side();
    }

    @Override
    public Face face() {
        return certificate.face();
    }

    @Override
    public int steps() {
        return certificate.chain().size();
    }

    @Override
    public Optional<SingularityDegree> singularityDegree() {
        int open = face().ranks().stream().mapToInt(Integer::intValue).sum();
        return setback.isPresent() ? Optional.of(new SingularityDegree(0, open)) : found.singularityDegree();
    }

    @Override
    public Optional<Infeasibility> infeasibility() {
        return setback.isPresent() ? Optional.empty() : found.infeasibility();
    }

    @Override
    public Optional<String> reason() {
        return setback.or(found::reason);
    }

    @Override
    public Optional<BlockMatrix> relativeInteriorPoint() {
        return certificate
                .interiorPoint()
                .map(point -> point instanceof SparseVector y ? problem.slack(y.toArray()) : (BlockMatrix) point);
    }

    @Override
    public List<BlockMatrix> exposingVectors() {
        return certificate.chain().stream()
                .map(Certificate.Step::exposingVector)
                .map(w -> w instanceof SparseVector y ? problem.adjoint(y.toArray()) : (BlockMatrix) w)
                .toList();
    }

    @Override
    public Problem reducedProblem() {
        return replay.problem();
    }

    @Override
    public double objectiveOffset() {
        return replay.offset();
    }

    @Override
    public String toString() {
        return "Reduction[" + status() + ", " + side() + ", ranks " + face().ranks() + ", " + steps() + " steps]";
    }
}
