package org.facialreduction.core.face;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verification;
import org.facialreduction.check.Checker;
import org.facialreduction.check.Replay;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.face.stage.Homogenization;
import org.facialreduction.core.face.stage.Units;
import org.facialreduction.core.face.substitution.Substitutions;
import org.facialreduction.core.sparse.CheckersTools;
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
        return Checker.verify(
                CheckersTools.of(backend), problem, completed(new Kernels(backend), problem, certificate), accuracy);
    }

    private static Certificate completed(Kernels kernels, Problem problem, Certificate certificate) {
        if (certificate.substitution().relations().isPresent()
                || certificate.answer().isPresent()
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
