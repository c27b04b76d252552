package org.facialreduction.core.face;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.TooLargeException;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Checker;
import org.facialreduction.check.Transforms;
import org.facialreduction.core.dense.Deadline;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.face.oracle.Oracles;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Homogenization;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.face.stage.Units;
import org.facialreduction.core.face.substitution.Recentring;
import org.facialreduction.core.face.substitution.Substitutions;
import org.facialreduction.core.sparse.Sparse;

/** The paper's Algorithm 2.1 on one side, with {@link Oracles} for its exposing vectors. */
final class Search {
    static final String OUT_OF_TIME = "the time limit was reached";

    /** The constraints on a face may take this long after the time limit, before the face is given up. */
    private static final Duration GRACE = Duration.ofMillis(500);

    private final Run run;
    private final Homogenization setting;
    private final Substitutions substitutions;
    private final Chain chain;
    private final Certificate.Reading reading;
    private Stage stage;
    private Finding.Outlook outlook = new Finding.Outlook.Unknown();
    private Status status = Status.UNDECIDED;
    private Optional<Witness> point = Optional.empty();
    private String reason = "";
    private boolean cutShort;

    Search(Run run, Problem problem, Side side, Units units, Certificate.Reading reading) {
        this.run = run;
        this.reading = reading;
        setting = new Homogenization(run.kernels, problem, side, units, reading.accuracy());
        substitutions = new Substitutions(setting);
        chain = new Chain(setting);
        stage = setting.root;
    }

    /** Goes as far as it can, and returns what the checker accepts of that. */
    AcceptedClaim run(boolean dropsRowsIfStrict) {
        follow(() -> Optional.of(Oracles.ask(run, stage, outlook)));
        return certify(dropsRowsIfStrict);
    }

    /** The same, but returns nothing if the whole cone has an interior point, which is then not checked. */
    Optional<AcceptedClaim> unlessInterior() {
        follow(() -> Optional.of(Oracles.ask(run, stage, outlook)));
        return status == Status.STRICTLY_FEASIBLE ? Optional.empty() : Optional.of(certify(true));
    }

    /** The same, but returns nothing if the first step would need the path. */
    Optional<AcceptedClaim> ifShortcut() {
        follow(() ->
                chain.length() == 0 ? Oracles.shortcut(run, stage) : Optional.of(Oracles.ask(run, stage, outlook)));
        return chain.length() == 0 && point.isEmpty() ? Optional.empty() : Optional.of(certify(true));
    }

    /** Goes as far as the shortcuts do; returns nothing if they find nothing. */
    Optional<AcceptedClaim> byShortcuts() {
        reason = "only the cheap oracles were asked";
        follow(() -> Oracles.shortcut(run, stage));
        return chain.length() == 0 ? Optional.empty() : Optional.of(certify(true));
    }

    /** Starts with the exposing vectors of small sets of constraints; returns nothing if there are none. */
    Optional<AcceptedClaim> fromSmallSets() {
        Oracles.SmallSetsFirst oracles = new Oracles.SmallSetsFirst();
        follow(() -> oracles.ask(run, stage, outlook));
        return oracles.foundAny() ? Optional.of(certify(false)) : Optional.empty();
    }

    /** Returns whether time or memory ran out, which no other attempt would mend. */
    boolean wasCutShort() {
        return cutShort;
    }

    private void follow(Supplier<Optional<Oracles.Answer>> oracles) {
        try {
            run.deadline.binding(() -> descend(oracles));
        } catch (Deadline.Passed e) {
            stop(OUT_OF_TIME);
        } catch (TooLargeException e) {
            stop(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            stop(Heap.exhausted("the next step"));
        }
    }

    private void descend(Supplier<Optional<Oracles.Answer>> oracles) {
        stage = setting.first();
        do {
            run.checkpoint();
            if (setting.isRough()
                    && stage.isExact()
                    && Oracles.sieve(run, stage).isEmpty()) {
                // What the sieve reads off the pattern holds however rough the numbers are.
                stage = stage.givenTo(reading.accuracy().orElseThrow()).independent();
            }
        } while (oracles.get().filter(this::take).isPresent());
    }

    private void stop(String cause) {
        cutShort = true;
        stage = setting.root;
        retreat(cause);
    }

    /** Returns whether the search goes on. */
    private boolean take(Oracles.Answer answer) {
        stage = answer.stage();
        Finding finding = answer.finding();
        if (finding instanceof Finding.Stuck stuck) {
            reason = stuck.reason();
            return false;
        }
        if (finding instanceof Finding.Interior interior) {
            finishAt(interior.point());
            return false;
        }
        Finding.Exposure exposure = (Finding.Exposure) finding;
        chain.add(stage, exposure);
        if (!exposure.cut().keepsT()) {
            status = Status.INFEASIBLE;

            return false;
        }
        outlook = exposure.outlook();
        if (outlook instanceof Finding.Outlook.Done done) {
            finishAt(done.point());
        }
        stage = exposure.next();
        return point.isEmpty();
    }

    private void finishAt(Sparse interior) {
        point = Optional.of(setting.point(stage, interior));
        status = chain.length() == 0 ? Status.STRICTLY_FEASIBLE : Status.REDUCED;
    }

    /** Claims no more than the checker accepts: what it rejects is cut off, and the result is undecided. */
    private AcceptedClaim certify(boolean dropsRowsIfStrict) {
        int steps = chain.length();
        while (true) {
            Cut face = chain.cut(steps);
            Optional<Claim> proposed = claim(face, steps, dropsRowsIfStrict);
            if (proposed.isEmpty()) {
                retreat(cutShort ? reason : "the LMI has no point in the span of the face");
                steps--;
                continue;
            }
            Claim claim = proposed.get();
            Checker.Report report = claim.check(run.kernels.backend(), setting.problem);
            if (!report.falseRelations().isEmpty() && face.exact()) {
                // On an exact face a constraint can always stay. On another, what is left of it may be the face's
                // error.
                claim = claim.keeping(report.falseRelations());
                report = claim.check(run.kernels.backend(), setting.problem);
            }

            if (report.verification().accepted()) {
                return wellScaled(claim).orElse(new AcceptedClaim(claim, report, chain.maximalSteps(), reason));
            }
            boolean onlyThePoint = point.isPresent() && report.soundSteps() == steps;
            if (!onlyThePoint && steps == 0) {
                throw new IllegalStateException("an empty claim was rejected: " + AcceptedClaim.rejection(report));
            }
            steps = onlyThePoint ? steps : Math.min(report.soundSteps(), steps - 1);
            retreat(cutShort ? reason : AcceptedClaim.rejection(report));
        }
    }

    /** Returns the claim with a better substitution, if it needs one and the checker accepts that too. */
    private Optional<AcceptedClaim> wellScaled(Claim claim) {
        return Recentring.of(setting.problem, claim.substitution(), point)
                .map(better -> new Claim(claim.restriction(), Witnesses.withFractions(better), reading))
                .map(better -> new AcceptedClaim(
                        better, better.check(run.kernels.backend(), setting.problem), chain.maximalSteps(), reason))
                .filter(checked -> checked.report().verification().accepted());
    }

    private void retreat(String cause) {
        status = Status.UNDECIDED;
        point = Optional.empty();
        reason = cause;
    }

    private Optional<Claim> claim(Cut face, int steps, boolean dropsRowsIfStrict) {
        Transform.Restriction restriction = Witnesses.withFractions(
                new Transform.Restriction(setting.side, status, chain.steps(steps), chain.face(face), point));
        boolean changes = steps > 0 ? status != Status.INFEASIBLE : point.isPresent() && dropsRowsIfStrict;
        Optional<Certificate.Substitution> substitution =
                changes ? substitution(face, steps > 0) : Optional.of(Transforms.identity(setting.problem));
        return substitution.map(
                found -> new Claim(restriction, face.exact() ? Witnesses.withFractions(found) : found, reading));
    }

    private Optional<Certificate.Substitution> substitution(Cut face, boolean shrinks) {
        try {
            return run.deadline.binding(
                    GRACE,
                    () -> point.isPresent() && setting.side == Side.PRIMAL
                            ? Optional.of(substitutions.keeping(stage, shrinks))
                            : substitutions.on(face, shrinks));
        } catch (TooLargeException | OutOfMemoryError | Deadline.Passed e) {
            String cause =
                    e instanceof Deadline.Passed ? OUT_OF_TIME : Heap.exhausted("finding the dependent constraints");
            reason = cutShort ? reason : cause;
            cutShort = true;
            boolean allMayStay = !shrinks || (setting.side == Side.PRIMAL && face.exact());
            return allMayStay ? Optional.of(Transforms.identity(setting.problem)) : Optional.empty();
        }
    }
}
