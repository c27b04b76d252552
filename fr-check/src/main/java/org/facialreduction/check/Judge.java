package org.facialreduction.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Bounds;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Witness;

/** The one place where evidence becomes a status. */
public final class Judge {
    /** The share of the tolerance that bounds may use. The rest is for rounding them outwards when they are printed. */
    public static final double USABLE = 0.95;

    private Judge() {}

    /**
     * Returns what is proved of one side of a ledger's original problem.
     *
     * @param point the side's solution, without which it is not optimal
     * @param alternative the reduction of Farkas's {@link Alternative} to the current problem, if that side of it is empty
     */
    public static Verdict verdict(
            Ledger ledger, Side side, Optional<Witness> point, Optional<Certificate> alternative) {
        return verdict(ledger, side, () -> point.map(ledger.form()::lift), alternative);
    }

    /** The same for a solution of the problem that the ledger's form restates, which is where any has to hold. */
    static Verdict verdict(
            Ledger ledger, Side side, Supplier<Optional<Witness>> point, Optional<Certificate> alternative) {
        if (ledger.proof().isEmpty()) {
            return Verdict.NONE;
        }
        Proof proof = ledger.proof().get();
        if (ledger.emptiness.isPresent()) {
            Transform.Restriction empty = ledger.emptiness.get();
            return empty.side() == side
                    ? conclude(
                            ledger,
                            SolveStatus.INFEASIBLE,
                            Bounds.NONE,
                            Optional.of(kind(ledger, empty, alternative)),
                            proof)
                    : unbounded(ledger, side, proof);
        }
        Bounds bounds = bounds(ledger, side);
        if (bounds.equals(Bounds.NONE)) {
            return Verdict.NONE;
        }
        boolean optimal = isNarrow(ledger, bounds)
                && point.get()
                        .filter(given -> solves(ledger, side, given, bounds))
                        .isPresent();
        return conclude(
                ledger, optimal ? SolveStatus.OPTIMAL : SolveStatus.INACCURATE, bounds, Optional.empty(), proof);
    }

    /** Returns whether the points so far enclose a side's optimum within the tolerance. */
    public static boolean encloses(Ledger ledger, Side side) {
        return ledger.proof().isPresent() && ledger.emptiness.isEmpty() && isNarrow(ledger, bounds(ledger, side));
    }

    /** Returns whether the transforms so far leave a side's optimal value as it was, once it has an interior point. */
    public static boolean keepsValue(Ledger ledger, Side side) {
        return ledger.lifting.lifts(side);
    }

    /** Returns whether the other side has cut no curved cone. If it has a point as well, this side's optimum is attained. */
    public static boolean isUnrelaxed(Ledger ledger, Side side) {
        return !ledger.lifting.relaxed().contains(side);
    }

    /** Crossed bounds prove nothing. Only those of a nearby problem can be. */
    private static boolean isNarrow(Ledger ledger, Bounds bounds) {
        double width = bounds.restated(1, ledger.terms.constant()).width();
        return width >= 0 && width <= USABLE * ledger.terms.tolerance();
    }

    /**
     * The other side's points bound this side's value by weak duality, even where they are feasible only beside a face.
     * This side's own bound it if they lift.
     */
    private static Bounds bounds(Ledger ledger, Side side) {
        return new Bounds(
                objectives(ledger, Side.DUAL, side == Side.DUAL).max(Comparator.naturalOrder()),
                objectives(ledger, Side.PRIMAL, side == Side.PRIMAL).min(Comparator.naturalOrder()));
    }

    private static Stream<Rational> objectives(Ledger ledger, Side side, boolean mustLift) {
        Stream<Rational> ofPoints = ledger.points.stream()
                .filter(point -> point.side() == side && (point.lifts() || !mustLift))
                .flatMap(point -> point.bound().stream());
        return hasOrigin(ledger.terms.original().nearest(), side)
                ? Stream.concat(ofPoints, Stream.of(Rational.ZERO))
                : ofPoints;
    }

    /** Returns whether a side has no constants. Zero is then one of its points, and the other side has no objective. */
    public static boolean hasOrigin(Problem problem, Side side) {
        return side == Side.DUAL
                ? problem.objective().entryCount() == 0
                : Arrays.stream(problem.rightHandSide()).allMatch(value -> value == 0);
    }

    private static boolean solves(Ledger ledger, Side side, Witness point, Bounds bounds) {
        Ledger.Terms terms = ledger.terms;
        Form form = terms.form();
        Problem problem = form.given();
        boolean fits = form.side(side) == Side.PRIMAL
                ? point instanceof BlockMatrix x && x.blocks().equals(problem.blocks())
                : point instanceof SparseVector y
                        && y.size() == problem.constraints().size();
        Bounds shown = bounds.restated(1, terms.constant());
        double allowed = terms.tolerance()
                * (1
                        + Math.abs(shown.lower().orElseThrow().doubleValue())
                        + Math.abs(shown.upper().orElseThrow().doubleValue()));
        Rational lower = form.lift(bounds).lower().orElseThrow();
        Rational upper = form.lift(bounds).upper().orElseThrow();
        return fits
                && Points.solution(terms.tools(), terms.given(), point, terms.tolerance(), value -> allowed)
                        .filter(value -> lower.minus(value.centre()).doubleValue() + value.radius() <= allowed
                                && value.centre().minus(upper).doubleValue() + value.radius() <= allowed)
                        .isPresent();
    }

    /** A side with an interior point has the other side's value, and so no bound if that one is empty. */
    private static Verdict unbounded(Ledger ledger, Side side, Proof proof) {
        return ledger.lifting.lifts(side)
                ? feasibility(ledger, side, proof)
                        .map(held -> conclude(ledger, SolveStatus.UNBOUNDED, Bounds.NONE, Optional.empty(), held))
                        .orElse(Verdict.NONE)
                : Verdict.NONE;
    }

    /** Returns the problem for which a side is proved to have a point, if any. */
    private static Optional<Proof> feasibility(Ledger ledger, Side side, Proof ofTransforms) {
        return ledger.points.stream()
                .filter(point -> point.side() == side && point.lifts())
                .map(point -> point.bound().isPresent() ? ofTransforms : Proof.NEARBY)
                .min(Comparator.naturalOrder());
    }

    /** One step is a ray. Otherwise there is a ray exactly if the alternative has a point. A ray on a face may be none of the cone. */
    private static Infeasibility kind(Ledger ledger, Transform.Restriction empty, Optional<Certificate> alternative) {
        long cuts = ledger.transforms().stream()
                .filter(each -> each instanceof Transform.Restriction cut
                        && cut.side() == empty.side()
                        && !cut.chain().isEmpty())
                .count();
        Infeasibility withRay = cuts > 1 ? Infeasibility.UNKNOWN : Infeasibility.STRONG;
        if (empty.chain().size() == 1) {
            return withRay;
        }
        if (alternative.isEmpty()) {
            return Infeasibility.UNKNOWN;
        }
        Ledger.Stated stated = ledger.stated();
        Side other = empty.side().other();
        Ledger farkas = Ledger.open(
                        ledger.terms.tools(),
                        Alternative.of(stated.problem(), empty.side()),
                        stated.reading(),
                        1,
                        Rational.ZERO)
                .then(alternative.get().transforms());
        boolean none = farkas.emptiness.filter(proof -> proof.side() == other).isPresent();
        Optional<Proof> proof =
                none ? farkas.proof() : farkas.proof().flatMap(held -> feasibility(farkas, other, held));
        return proof.filter(held -> held == Proof.AS_WRITTEN || ledger.standing == Ledger.Standing.NEARBY)
                .map(held -> none ? Infeasibility.WEAK : withRay)
                .orElse(Infeasibility.UNKNOWN);
    }

    private static Verdict conclude(
            Ledger ledger, SolveStatus status, Bounds bounds, Optional<Infeasibility> kind, Proof proof) {
        return proof == Proof.AS_WRITTEN
                ? new Verdict(status, bounds, kind, Optional.of(proof), 0, 0)
                : new Verdict(
                        status,
                        bounds,
                        kind,
                        Optional.of(proof),
                        Math.max(ledger.backwardError, Limits.ROUNDING)
                                * ledger.form().distortion(),
                        ledger.roundOffEntries);
    }
}
