package org.facialreduction.core.presolve;

import java.util.Optional;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.SingularityDegree;
import org.facialreduction.api.Verification;
import org.facialreduction.check.Replay;
import org.facialreduction.core.face.CertifiedReduction;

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
        implements CertifiedReduction {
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
