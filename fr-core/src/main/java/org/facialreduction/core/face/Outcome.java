package org.facialreduction.core.face;

import java.util.Optional;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SingularityDegree;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verification;
import org.facialreduction.check.Replay;
import org.facialreduction.core.dense.Kernels;
import org.jspecify.annotations.Nullable;

/** A checked certificate, with what else the run learned. The matrices that follow from it are formed on demand. */
final class Outcome implements CertifiedReduction {
    private final Kernels kernels;
    private final Problem problem;
    private final Certificate certificate;
    private final Verification verification;
    private final int maximalSteps;
    private final @Nullable String reason;
    private final Infeasibility kind;
    private @Nullable Replay replay;

    Outcome(
            Kernels kernels,
            Problem problem,
            Certificate certificate,
            Verification verification,
            int maximalSteps,
            @Nullable String reason,
            Infeasibility kind) {
        this.kernels = kernels;
        this.problem = problem;
        this.certificate = certificate;
        this.verification = verification;
        this.maximalSteps = maximalSteps;
        this.reason = reason;
        this.kind = kind;
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public Optional<SingularityDegree> singularityDegree() {
        int open = status() == Status.UNDECIDED
                ? face().ranks().stream().mapToInt(Integer::intValue).sum()
                : 0;
        return status() == Status.INFEASIBLE
                ? Optional.empty()
                : Optional.of(new SingularityDegree(Math.min(steps(), maximalSteps + 1), steps() + open));
    }

    @Override
    public Optional<Infeasibility> infeasibility() {
        return status() == Status.INFEASIBLE ? Optional.of(kind) : Optional.empty();
    }

    @Override
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    @Override
    public Problem reducedProblem() {
        return replay().problem();
    }

    private synchronized Replay replay() {
        if (replay == null) {
            replay = Replay.of(kernels.backend(), problem, certificate.transforms());
        }
        return replay;
    }

    @Override
    public double objectiveOffset() {
        return certificate.substitution().origin().entryCount() == 0 ? 0 : replay().offset();
    }

    @Override
    public Certificate certificate() {
        return certificate;
    }

    @Override
    public Verification verification() {
        return verification;
    }

    @Override
    public String toString() {
        return "Reduction[" + status() + ", " + side() + ", ranks " + face().ranks() + ", " + steps() + " steps]";
    }
}
