package org.facialreduction.core.reduce;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Checker;
import org.facialreduction.check.Replay;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Backend;

/** Brings evidence that the reducer did not make before the checker. Nothing that it adds is trusted. */
public final class Evidence {
    private Evidence() {}

    /**
     * Checks a certificate. One without relations, as those of format 1 are, is first given them and its fractions.
     *
     * @param accuracy that of the data; the certificate's own is used if it is stricter
     */
    public static Verification verify(
            Backend backend, Problem problem, Certificate certificate, OptionalDouble accuracy) {
        return Checker.verify(backend, problem, completed(new Kernels(backend), problem, certificate), accuracy);
    }

    /** Returns the reduction that changes nothing, if the checker finds this point of a real problem strictly feasible. */
    public static Optional<Reduction> strictlyFeasible(
            Backend backend, Problem problem, Side side, Witness point, OptionalDouble accuracy) {
        Face whole = new Face(problem.blocks().stream()
                .filter(Block::isCone)
                .map(block -> Basis.identity(block.size()))
                .toList());
        Claim claim = new Claim(
                new Transform.Restriction(side, Status.STRICTLY_FEASIBLE, List.of(), whole, Optional.of(point)),
                Substitutions.identity(problem),
                new Certificate.Reading(accuracy, true));
        Verification verification = claim.check(backend, problem).verification();
        return verification.accepted()
                ? Optional.of(new Outcome(
                        new Kernels(backend),
                        problem,
                        claim.certificate(problem),
                        verification,
                        0,
                        null,
                        Infeasibility.UNKNOWN))
                : Optional.empty();
    }

    private static Certificate completed(Kernels kernels, Problem problem, Certificate certificate) {
        if (certificate.substitution().relations().isPresent()
                || certificate.transforms().size() > 2
                || !certificate.problem().equals(problem.fingerprint())
                || RealEmbedding.of(problem.blocks()).isNeeded()) {
            return certificate;
        }
        Transform.Restriction claim =
                Witnesses.withFractions(Claim.of(certificate).restriction());
        Certificate.Substitution substitution = certificate.substitution();
        if (claim.status() != Status.INFEASIBLE
                && substitution.directions().size() < problem.constraints().size()) {
            try {
                substitution = new Certificate.Substitution(
                        substitution.origin(),
                        substitution.directions(),
                        Optional.of(relations(kernels, problem, claim, substitution.directions())));
            } catch (IllegalArgumentException | ArithmeticException e) {
                return certificate; // the checker says what is damaged
            }
        }
        return new Claim(claim, Witnesses.withFractions(substitution), certificate.reading()).certificate(problem);
    }

    /** Looks for relations among all the constraints: on the face for the primal side, and as they are for the dual. */
    private static List<SparseVector> relations(
            Kernels kernels, Problem problem, Transform.Restriction claim, List<SparseVector> directions) {
        Homogenization setting = new Homogenization(
                kernels,
                problem,
                claim.side(),
                Units.of(problem, claim.side(), OptionalDouble.empty()),
                OptionalDouble.empty());
        Replay.of(
                kernels.backend(),
                problem,
                List.of(claim, new Certificate.Substitution(Substitutions.zero(problem), List.of())));
        BitSet kept = new BitSet();
        directions.forEach(y -> IntStream.range(0, y.entryCount()).forEach(e -> kept.set(y.index(e))));
        return new Substitutions(setting).relations(new Chain(setting).cut(claim.face()), kept);
    }
}
