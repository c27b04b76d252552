package org.facialreduction.core.reduce;

import java.util.Locale;
import java.util.Optional;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Witness;
import org.facialreduction.core.check.Checker;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Backend;
import org.jspecify.annotations.Nullable;

/** Facial reduction of one side: the paper's Algorithm 2.1, with the sieve and the homogeneous path as its oracle. */
public final class Reducer {
    private final Run run;
    private final Purpose purpose;
    private final Homogenization setting;
    private final Substitutions substitutions;
    private final Chain chain;
    private Stage stage;
    private Finding.Outlook outlook = new Finding.Outlook.Unknown();
    private Status status = Status.UNDECIDED;
    private Optional<Witness> point = Optional.empty();
    private @Nullable String reason;

    /** How much of the result is wanted. */
    private enum Purpose {
        RESULT,
        RESULT_UNLESS_STRICT,
        STATUS
    }

    private Reducer(Run run, Problem problem, Side side, Purpose purpose) {
        this.purpose = purpose;
        this.run = run;
        setting = new Homogenization(run.kernels, problem, side);
        substitutions = new Substitutions(setting);
        chain = new Chain(setting);
        stage = setting.first;
    }

    /** Reduces the side that is asked for; otherwise the primal, and the dual if the primal has nothing to give. */
    public static Reduction reduce(Backend backend, Problem problem, Options options) {
        Run run = new Run(backend, options);
        Reduction first = new Reducer(run, problem, options.side().orElse(Side.PRIMAL), Purpose.RESULT).reduce();
        if (options.side().isPresent() || first.status() != Status.STRICTLY_FEASIBLE) {
            return first;
        }
        Reduction dual = new Reducer(run, problem, Side.DUAL, Purpose.RESULT_UNLESS_STRICT).reduce();
        return dual.status() == Status.STRICTLY_FEASIBLE ? first : dual;
    }

    private Reduction reduce() {
        try {
            search();
        } catch (Run.OutOfTime e) {
            reason = "the time limit was reached";
        }
        return certify();
    }

    private void search() {
        while (point.isEmpty()) {
            run.checkpoint();
            Oracles.Look look = Oracles.look(run, stage, outlook);
            stage = look.stage();
            Finding finding = look.finding();
            if (finding instanceof Finding.Stuck stuck) {
                reason = stuck.reason();
                return;
            }
            if (finding instanceof Finding.Interior interior) {
                finishAt(interior.point());
                return;
            }
            Finding.Exposure exposure = (Finding.Exposure) finding;
            chain.add(stage, exposure);
            if (!exposure.cut().keepsT()) {
                status = Status.INFEASIBLE;
                return;
            }
            outlook = exposure.outlook();
            if (outlook instanceof Finding.Outlook.Done done) {
                finishAt(done.point());
            }
            stage = exposure.next();
        }
    }

    private void finishAt(Sparse interior) {
        point = Optional.of(setting.point(stage, interior));
        status = chain.length() == 0 ? Status.STRICTLY_FEASIBLE : Status.REDUCED;
    }

    /** Claims no more than the checker accepts: what it rejects is cut off, and the result is undecided. */
    private Reduction certify() {
        int steps = chain.length();
        while (true) {
            Optional<Certificate> certificate = certificate(steps);
            if (certificate.isEmpty()) {
                retreat("the LMI has no point in the span of the face");
                steps--;
                continue;
            }
            Checker.Report report =
                    Checker.check(run.kernels.backend(), setting.problem, setting.units, certificate.get());
            Optional<Verification.Condition> failure = report.verification().firstFailure();
            if (failure.isEmpty()) {
                Infeasibility kind =
                        status == Status.INFEASIBLE && purpose != Purpose.STATUS ? classify() : Infeasibility.UNKNOWN;
                return new Outcome(
                        run.kernels,
                        setting.problem,
                        certificate.get(),
                        report.verification(),
                        chain.maximalSteps(),
                        reason,
                        kind);
            }
            boolean onlyThePoint = point.isPresent() && report.soundSteps() == steps;
            if (!onlyThePoint && steps == 0) {
                throw new IllegalStateException("the checker rejects an empty claim: " + failure.get());
            }
            steps = onlyThePoint ? steps : Math.min(report.soundSteps(), steps - 1);
            retreat(String.format(
                    Locale.ROOT,
                    "the checker measured %.0e, above %.0e, for \"%s\"",
                    failure.get().value(),
                    failure.get().limit(),
                    failure.get().description()));
        }
    }

    private void retreat(String cause) {
        status = Status.UNDECIDED;
        point = Optional.empty();
        reason = cause;
    }

    private Optional<Certificate> certificate(int steps) {
        Cut face = chain.cut(steps);
        return substitution(face, steps > 0)
                .map(found -> new Certificate(
                        setting.problem.fingerprint(),
                        setting.side,
                        status,
                        chain.steps(steps),
                        chain.face(face),
                        point,
                        found));
    }

    private Optional<Certificate.Substitution> substitution(Cut face, boolean shrinks) {
        if (status == Status.INFEASIBLE || (status == Status.STRICTLY_FEASIBLE && purpose != Purpose.RESULT)) {
            return Optional.of(substitutions.identity());
        }
        boolean stageHasTheRows = point.isPresent() && setting.side == Side.PRIMAL;
        return stageHasTheRows ? Optional.of(substitutions.keeping(stage, shrinks)) : substitutions.on(face, shrinks);
    }

    private Infeasibility classify() {
        if (chain.length() == 1) {
            return Infeasibility.STRONG;
        }
        Side other = setting.side == Side.PRIMAL ? Side.DUAL : Side.PRIMAL;
        return switch (new Reducer(run.quiet(), Alternative.of(setting.problem, setting.side), other, Purpose.STATUS)
                .reduce()
                .status()) {
            case STRICTLY_FEASIBLE, REDUCED -> Infeasibility.STRONG;
            case INFEASIBLE -> Infeasibility.WEAK;
            case UNDECIDED -> Infeasibility.UNKNOWN;
        };
    }
}
