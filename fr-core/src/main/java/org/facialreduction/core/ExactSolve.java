package org.facialreduction.core;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.core.exact.RationalSide;

/** One solve for an exact point: solves with digits to spare, finds the face, and rounds the point inside it. */
final class ExactSolve {
    /** The solver is asked for this share of the tolerance, so that its point is nearer the hull than the move inwards. */
    private static final double SPARE_DIGITS = 1e-3;

    /** The largest share of the tolerance that the solver may use. The move inwards has half, and the gap counts twice. */
    private static final double SOLVERS_SHARE = 0.25;

    /** The factor between the allowances that are tried, where no point is within the tolerance. */
    private static final double RETREAT = 100;

    private final FacialReduction engine;
    private final Problem problem;
    private final Options options;
    private final Side side;
    private final RealEmbedding embedding;
    private final long start = System.nanoTime();

    ExactSolve(FacialReduction engine, Problem problem, Options options) {
        this.engine = engine;
        this.problem = problem;
        this.side = options.side().orElse(Side.PRIMAL);
        this.options = options.withSide(side);
        this.embedding = RealEmbedding.of(problem.blocks());
    }

    ExactPoints.Result run() {
        SolveResult solved = solve(SPARE_DIGITS);
        if (solved.status() == SolveStatus.INACCURATE || solved.status() == SolveStatus.UNKNOWN) {
            solved = better(solved, solve(SOLVERS_SHARE));
        }
        if (solved.value().isEmpty() || solved.solution().isEmpty()) {
            return new ExactPoints.Result(solved, Optional.empty());
        }
        try {
            return round(solved, solved.solution().get(), solved.value().getAsDouble());
        } catch (CancellationException e) {
            return none(solved, "the time ran out");
        }
    }

    private SolveResult solve(double share) {
        return engine.solve(
                problem, remaining().withTolerance(Math.max(share * options.tolerance(), Double.MIN_NORMAL)));
    }

    /** The looser solve has the right status, but the tighter one may have the better point. */
    private static SolveResult better(SolveResult tight, SolveResult loose) {
        SolveResult judged = loose.status() == SolveStatus.UNKNOWN ? tight : loose;
        SolveResult nearer = worstError(tight) < worstError(loose) ? tight : loose;
        return new SolveResult(
                judged.asked(),
                judged.other(),
                nearer.solution(),
                nearer.errors(),
                tight.iterations() + loose.iterations());
    }

    private static double worstError(SolveResult result) {
        return result.errors().map(DimacsErrors::worst).orElse(Double.POSITIVE_INFINITY);
    }

    private ExactPoints.Result round(SolveResult solved, Solution solution, double value) {
        Optional<Certificate> own = solved.asked()
                .certificate()
                .filter(c -> c.transforms().get(0) instanceof Transform.Restriction first && first.side() == side);
        Certificate certificate =
                own.orElseGet(() -> engine.reduce(problem, remaining()).certificate());
        Problem real = embedding.embed(problem);
        Transform.Restriction onReal = (Transform.Restriction)
                embedding.embed(certificate, real.fingerprint()).transforms().get(0);
        if (onReal.interiorPoint().isEmpty()) {
            return none(solved, "the minimal face is undecided");
        }
        Optional<RationalSide> rational =
                RationalSide.on(real, side, onReal.face(), certificate.reading(), this::checkpoint);
        Optional<Witness> interior = rational.flatMap(
                face -> face.interiorPoint(onReal.interiorPoint().get()));
        if (interior.isEmpty()) {
            return none(
                    solved,
                    rational.isEmpty()
                            ? "the face has no basis of fractions that fr could recognise, and there may be no such point"
                            : "the numbers as written do not meet the face exactly; round-off in the data can do that");
        }
        SideResult asked =
                own.isPresent() ? withInterior(solved.asked(), certificate, restore(interior.get())) : solved.asked();
        Witness optimum = side == Side.PRIMAL ? embedding.embedPoint(solution.x()) : solution.y();
        double allowed = options.tolerance() * (1 + Math.abs(value)) / 2;
        for (double allowance = allowed; Double.isFinite(allowance); allowance *= RETREAT) {
            Optional<Witness> point = rational.get().pointNear(optimum, interior.get(), value, allowance);
            if (point.isPresent()) {
                Solution exact = point.get() instanceof SparseVector y
                        ? new Solution(
                                solution.x(),
                                y,
                                embedding.restoreData(rational.get().slack(y)))
                        : new Solution((BlockMatrix) restore(point.get()), solution.y(), solution.z());
                return checked(solved, asked, exact, allowed);
            }
        }
        return none(solved, "no rounding of the solver's point stayed inside the face");
    }

    private Witness restore(Witness real) {
        return real instanceof BlockMatrix x ? embedding.restorePoint(x) : real;
    }

    /** Replaces the interior point of the certificate's first restriction, which may be the one that it leads with. */
    private SideResult withInterior(SideResult asked, Certificate c, Witness interior) {
        List<Transform> before = new ArrayList<>(c.before());
        if (!before.isEmpty() && before.get(0) instanceof Transform.Restriction first) {
            before.set(
                    0,
                    new Transform.Restriction(
                            side, first.status(), first.chain(), first.face(), Optional.of(interior)));
        }
        Optional<Witness> own = before.isEmpty() ? Optional.of(interior) : c.interiorPoint();
        Certificate exact = new Certificate(
                c.problem(),
                c.side(),
                c.status(),
                c.chain(),
                c.face(),
                own,
                c.substitution(),
                before,
                c.after(),
                c.reading());
        return engine.verify(problem, exact).accepted()
                ? amend(asked, asked.status(), Optional.of(exact), asked.reason())
                : asked;
    }

    private ExactPoints.Result checked(SolveResult solved, SideResult asked, Solution exact, double allowed) {
        ExactPoints.Check check = ExactPoints.verify(problem, side == Side.PRIMAL ? exact.x() : exact.y(), options);
        if (!check.verification().accepted()) {
            return none(solved, "the exact check rejected the rounded point");
        }
        double loss = Math.abs(check.value().doubleValue() - solved.value().orElseThrow());
        SideResult judged = loss <= allowed
                ? asked
                : inaccurate(
                        asked,
                        String.format(
                                Locale.ROOT, "the best exact point found is a bound %.1e from the optimum", loss));
        Optional<DimacsErrors> errors = Optional.of(DimacsErrors.of(problem, exact, engine.backend()));
        return new ExactPoints.Result(
                new SolveResult(judged, solved.other(), Optional.of(exact), errors, solved.iterations()),
                Optional.of(check.value()));
    }

    private static ExactPoints.Result none(SolveResult solved, String why) {
        SideResult asked = inaccurate(solved.asked(), "no rational point was found: " + why);
        return new ExactPoints.Result(
                new SolveResult(asked, solved.other(), solved.solution(), solved.errors(), solved.iterations()),
                Optional.empty());
    }

    private static SideResult inaccurate(SideResult asked, String why) {
        String reason = asked.reason().map(earlier -> earlier + "; ").orElse("") + why;
        return amend(asked, SolveStatus.INACCURATE, asked.certificate(), Optional.of(reason));
    }

    private static SideResult amend(
            SideResult r, SolveStatus status, Optional<Certificate> certificate, Optional<String> reason) {
        return new SideResult(
                r.side(), status, r.value(), r.attained(), r.infeasibility(), r.farkas(), certificate, reason);
    }

    /** Returns the options, with the time that is left as their limit. */
    private Options remaining() {
        return options.timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - start))
                .map(left -> options.withTimeLimit(left.isNegative() ? Duration.ZERO : left))
                .orElse(options);
    }

    private void checkpoint() {
        if (Thread.currentThread().isInterrupted()
                || remaining().timeLimit().filter(Duration::isZero).isPresent()) {
            throw new CancellationException();
        }
    }
}
