package org.facialreduction.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Witness;
import org.facialreduction.spi.Backend;
import org.jspecify.annotations.Nullable;

/** Checks one restriction with its substitution, whose shapes fit: the chain, the face, the point, then the constraints. */
final class RestrictionCheck {
    private final Tools tools;
    private final Backend backend;
    private final Problem problem;
    private final ExactProblem exact;
    private final Transform.Restriction claim;
    private final Certificate.Substitution substitution;
    private final int[] blockOfCone;

    /** The number of steps, from the first, that hold exactly; and whether the claimed face is exactly where all end. */
    private int exactSteps;

    private boolean exactFace;

    /**
     * What was found.
     *
     * @param reduced the problem that the two leave, if they hold exactly; for an empty side, the problem itself
     * @param objective that of an exactly feasible interior point of the reduced problem, if there is shown to be one
     */
    record Result(Checker.Report report, Optional<ExactProblem> reduced, Optional<Enclosure> objective) {}

    RestrictionCheck(
            Tools tools,
            Problem problem,
            ExactProblem exact,
            Transform.Restriction claim,
            Certificate.Substitution substitution) {
        this.tools = tools;
        this.backend = tools.backend();
        this.problem = problem;
        this.exact = exact;
        this.claim = claim;
        this.substitution = substitution;
        blockOfCone = IntStream.range(0, problem.blocks().size())
                .filter(b -> problem.blocks().get(b).isCone())
                .toArray();
    }

    /**
     * Checks exactly, and where that fails up to a backward error. A point on an exact face is let off its proof only if
     * some number may move.
     *
     * @param precision for a value of the point's objective, the error that would use up the tolerance
     */
    Result run(Limits limits, DoubleUnaryOperator precision) {
        followExactly(limits);
        Findings findings = new Findings();
        if (claim.status() == Status.INFEASIBLE && (exactFace || isInteriorRay())) {
            noteChain(findings);
            return new Result(exactReport(findings), Optional.of(exact), Optional.empty());
        }
        Optional<Reduced> reduced = exactFace ? reduceExactly(limits) : Optional.empty();

        if (reduced.isEmpty()) {
            return new Result(floating(limits), Optional.empty(), Optional.empty());
        }
        ExactProblem next = reduced.get().problem;
        Optional<Enclosure> objective =
                reduced.get().point.flatMap(point -> Points.interior(tools, next, point, precision));
        boolean proved = claim.status() == Status.UNDECIDED || objective.isPresent();
        if (!proved && limits.mayMove(() -> Shortness.of(problem, claim.side()))) {
            return new Result(floating(limits), Optional.of(next), objective);
        }
        noteChain(findings);
        findings.require("the reduced constraints say on the face all that the given ones do (exact)", true);
        if (claim.status() != Status.UNDECIDED) {
            findings.require(
                    "an exactly feasible point lies near the given one, and is positive definite on the face", proved);
        }
        return new Result(exactReport(findings), Optional.of(next), objective);
    }

    private void noteChain(Findings findings) {
        for (int k = 0; k < claim.chain().size(); k++) {
            findings.require(describe(k) + (exactFace ? " (exact)" : " (an exact ray lies near it)"), true);
        }
        if (exactFace) {
            endsInFace(null, findings);
        }
    }

    private Checker.Report exactReport(Findings findings) {
        Optional<Proof> proof = findings.hold() ? Optional.of(Proof.AS_WRITTEN) : Optional.empty();
        return new Checker.Report(
                findings.verification(exactFace && exactSteps > 0, () -> 0, proof),
                claim.chain().size(),
                exactSteps,
                new BitSet());
    }

    /** A ray of the other side that is interior is proved as a point is, and needs no fractions. */
    private boolean isInteriorRay() {
        if (claim.chain().size() > 1 || claim.face().ranks().stream().anyMatch(rank -> rank > 0)) {
            return false;
        }
        Witness w = claim.chain().get(0).exposingVector();
        Witness ray = w instanceof SparseVector y
                ? SparseVector.of(Arrays.stream(y.toArray()).map(v -> -v).toArray())
                : w;
        Side other = claim.side().other();
        return Points.interior(tools, exact.homogeneous(other), ray, Math::abs)
                .filter(gain -> gain.bound(other).signum() == (other == Side.PRIMAL ? -1 : 1))
                .isPresent();
    }

    /** The exact problem that the claim leaves, and its point in that problem's terms. */
    private record Reduced(ExactProblem problem, Optional<Witness> point) {}

    private Optional<Reduced> reduceExactly(Limits limits) {
        Optional<Witness> point = claim.interiorPoint().filter(given -> claim.status() != Status.UNDECIDED);
        if (claim.chain().isEmpty() && ExactSubstitution.isIdentity(substitution)) {
            return Optional.of(new Reduced(exact, point));
        }
        try {
            ExactFace face = new ExactFace(Confinement.of(problem.blocks(), claim));
            ExactSubstitution check = new ExactSubstitution(tools, exact, face, substitution);
            Units own = Units.own(problem, limits);
            return pivots(own)
                    .or(() -> Balance.WEIGHTS_OF_DATA.stream()
                            .flatMap(weight -> pivots(Units.of(problem, claim.side(), weight, limits)).stream())
                            .findFirst())
                    .filter(check::holds)
                    .map(pivots -> new Reduced(
                            exact.restricted(face, substitution),
                            point.flatMap(given -> check.reduced(given, pivots, own))));
        } catch (ExactProblem.NotRational | ArithmeticException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private Optional<Pivots> pivots(Units units) {
        List<SparseVector> directions = substitution.directions();
        return Pivots.of(exact.rowCount, substitution.relations().orElse(List.of()), directions, units)
                .filter(pivots -> pivots.standOut(directions, units));
    }

    /** Returns the report in the first balanced units in which all holds, or else in those in which most does. */
    private Checker.Report floating(Limits limits) {
        Checker.Report best = null;
        for (double weightOfData : Balance.WEIGHTS_OF_DATA) {
            Findings findings = new Findings();
            Checker.Report report = run(Units.of(problem, claim.side(), weightOfData, limits), findings);
            if (report.verification().accepted()) {
                return report;
            }
            best = best == null || progress(report) > progress(best) ? report : best;
            if (findings.failsInOwnUnits()) {
                break;
            }
        }
        return Objects.requireNonNull(best);
    }

    private static int progress(Checker.Report report) {
        return (int) report.verification().conditions().stream()
                .takeWhile(Verification.Condition::holds)
                .count();
    }

    private void followExactly(Limits limits) {
        ExactChain chain = new ExactChain(exact, claim.side(), blockOfCone);
        List<Certificate.Step> steps = claim.chain();
        try {
            while (exactSteps < steps.size()
                    && (limits.isExact() || Rationality.of(steps.get(exactSteps)))
                    && chain.take(steps.get(exactSteps), Shape.provesEmpty(claim, exactSteps))) {
                requireNotInterrupted();
                exactSteps++;
            }
            exactFace = exactSteps == steps.size() && chain.endsIn(claim.face());
        } catch (ExactProblem.NotRational e) {
            exactFace = false;
        }
    }

    private Checker.Report run(Units units, Findings findings) {
        BitSet falseRelations = new BitSet();
        int sound = 0;
        try {
            FloatingChain chain =
                    exactFace ? null : new FloatingChain(backend, problem, claim.side(), units, blockOfCone);
            while (sound < claim.chain().size() && step(sound, chain, units.limits, findings)) {
                sound++;
            }
            if (findings.hold() && endsInFace(chain, findings) && claim.status() != Status.INFEASIBLE) {
                onFace(units, chain == null ? 0 : chain.error(), findings, falseRelations);
            }
        } catch (ArithmeticException | IllegalArgumentException e) {
            findings.require("its linear algebra can be done: " + e.getMessage(), false);
        }
        return new Checker.Report(
                findings.verification(
                        exactFace && exactSteps > 0,
                        units::roundOffEntries,
                        findings.hold() ? Optional.of(Proof.NEARBY) : Optional.empty()),
                sound,
                exactSteps,
                falseRelations);
    }

    private boolean step(int number, @Nullable FloatingChain chain, Limits limits, Findings findings) {
        requireNotInterrupted();
        String name = "step " + (number + 1);
        boolean last = Shape.provesEmpty(claim, number);
        if (chain != null && number >= exactSteps && !limits.isExact()) {
            return chain.take(name, claim.chain().get(number), last, findings);
        }
        if (chain != null) {
            chain.skip(claim.chain().get(number));
        }
        return findings.require(describe(number) + " (exact)", number < exactSteps);
    }

    private String describe(int step) {
        return "step " + (step + 1) + (Shape.provesEmpty(claim, step) ? " leaves no point" : " exposes the next face");
    }

    private boolean endsInFace(@Nullable FloatingChain chain, Findings findings) {
        if (chain == null) {
            return claim.chain().isEmpty() || findings.require("the basis is where the chain ends (exact)", true);
        }
        return findings.measure(
                "the basis is where the chain ends (angle)", chain.distanceTo(claim.face()), Limits.BACKWARD_ERROR);
    }

    private void onFace(Units units, double faceError, Findings findings, BitSet falseRelations) {
        Confinement face = Confinement.of(problem.blocks(), claim);
        if (claim.status() != Status.UNDECIDED) {
            checkPoint(
                    units,
                    claim.side() == Side.PRIMAL ? face : new Confinement(problem.blocks(), claim, false),
                    findings);
        }
        BitSet exposing = new BitSet();
        for (int k = 0; k < exactSteps && exactFace; k++) {
            if (claim.chain().get(k).exposingVector() instanceof SparseVector y && y.entryCount() == 1) {
                exposing.set(y.index(0));
            }
        }
        if (findings.hold()) {
            new SubstitutionCheck(backend, problem, units, face, exact, faceError)
                    .check(substitution, exposing, findings, falseRelations);
        }
        if (findings.hold() && units.limits.isExact()) {
            findings.require(
                    "no other direction stays on the face (exact)", false); // or the exact check would have held
        }
    }

    private void checkPoint(Units units, Confinement ofPoints, Findings findings) {
        Witness point = claim.interiorPoint().orElseThrow();
        if (exactFace
                && Rationality.of(point)
                && needsNoDroppedVariable(ofPoints)
                && isExactlyInterior(ofPoints, point, findings)) {
            return;
        }
        Findings floating = floatingPoint(units, ofPoints, point);
        if (!floating.hold() && !floating.failsInOwnUnits() && exactFace) {
            // The point cuts nothing away, and so it may be clear of its errors in any units.
            Findings unscaled = floatingPoint(Units.own(problem, units.limits), ofPoints, point);
            floating = unscaled.hold() ? unscaled : floating;
        }
        findings.add(floating);
    }

    private Findings floatingPoint(Units units, Confinement face, Witness point) {
        Findings findings = new Findings();
        InteriorPointCheck interior = new InteriorPointCheck(backend, problem, units, face);
        if (point instanceof SparseVector y) {

            interior.dual(y, findings);
        } else {
            interior.primal((BlockMatrix) point, substitution.directions(), findings);
        }
        return findings;
    }

    /** A point could lean on a dropped variable whose matrix is round-off, with a weight so large that this makes it definite. */
    private boolean needsNoDroppedVariable(Confinement face) {
        try {
            return claim.side() == Side.PRIMAL
                    || substitution.relations().orElse(List.of()).stream()
                            .allMatch(y -> new ExactFace(face).isRelation(exact.combine(y, false)));
        } catch (ExactProblem.NotRational e) {
            return false;
        }
    }

    /** Notes it only if it holds. */
    private boolean isExactlyInterior(Confinement face, Witness point, Findings findings) {
        try {
            return new ExactFace(face).hasInteriorPoint(exact, point)
                    && findings.require("the point is feasible, and positive definite on the face (exact)", true);
        } catch (ExactProblem.NotRational e) {
            return false;
        }
    }

    private static void requireNotInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the check was interrupted");
        }
    }
}
