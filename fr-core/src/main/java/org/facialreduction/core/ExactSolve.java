package org.facialreduction.core;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Transforms;
import org.facialreduction.core.exact.RationalSide;
import org.facialreduction.core.plan.Forms;
import org.facialreduction.core.presolve.ComplexResults;

/** One solve for an exact point: solves with digits to spare, rounds the point inside its face, and asks the checker again. */
final class ExactSolve {
    /** The solver is asked for this share of the tolerance, so that its point is nearer the hull than the move inwards. */
    private static final double SPARE_DIGITS = 1e-2;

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
        if (Block.Nonsymmetric.isIn(problem)) {
            return none(
                    engine.solve(problem, options),
                    "fr makes no exact points in exponential or power cones, whose boundaries are not rational");
        }
        Options tighter = options.withTolerance(Math.max(SPARE_DIGITS * options.tolerance(), Double.MIN_NORMAL));
        boolean readsAlike = Certificate.Reading.of(tighter).equals(Certificate.Reading.of(options));
        SolveResult solved = ComplexResults.restore(
                engine.backend(),
                problem,
                Forms.solveAsGiven(engine.backend(), problem, readsAlike ? tighter : options));
        if (solved.value().isEmpty() || solved.solution().isEmpty()) {
            return new ExactPoints.Result(solved, Optional.empty());
        }
        try {
            return round(
                    solved, solved.solution().get(), solved.asked().longValue().orElseThrow());
        } catch (CancellationException e) {
            return none(solved, "the time limit was reached, or the run was interrupted");
        }
    }

    private ExactPoints.Result round(SolveResult solved, Solution solution, Rational value) {
        Certificate proof = solved.asked().certificate().orElseThrow();
        boolean startsWithFace = proof.transforms().get(0) instanceof Transform.Restriction first
                && first.side() == side
                && !first.chain().isEmpty();
        Certificate ofFace =
                startsWithFace ? proof : engine.reduce(problem, remaining()).certificate();
        Problem real = embedding.embed(problem);
        Transform.Restriction onReal = (Transform.Restriction)
                embedding.embed(ofFace, real.fingerprint()).transforms().get(0);
        if (onReal.interiorPoint().isEmpty()) {
            return none(solved, "the minimal face is undecided");
        }
        Optional<RationalSide> rational = RationalSide.on(real, side, onReal.face(), proof.reading(), this::checkpoint);
        Optional<Witness> interior = rational.flatMap(
                face -> face.interiorPoint(onReal.interiorPoint().get()));
        if (interior.isEmpty()) {
            return none(
                    solved,
                    rational.isEmpty()
                            ? "the face has no basis of fractions that fr could recognise, and there may be no such point"
                            : "the numbers as written do not meet the face exactly; round-off in the data can do that");
        }
        List<Transform> transforms =
                withInterior(proof, (Transform.Restriction) ofFace.transforms().get(0), restore(interior.get()));
        Witness optimum = side == Side.PRIMAL ? embedding.embedPoint(solution.x()) : solution.y();
        double allowed = options.tolerance()
                * (1 + Math.abs(value.plus(options.objectiveConstant()).doubleValue()))
                / 2;
        for (double allowance = allowed; Double.isFinite(allowance); allowance *= RETREAT) {
            Optional<Witness> point = rational.get().pointNear(optimum, interior.get(), value, allowance);
            if (point.isPresent()) {
                Solution exact = point.get() instanceof SparseVector y
                        ? new Solution(
                                solution.x(),
                                y,
                                embedding.restoreData(rational.get().slack(y)))
                        : new Solution((BlockMatrix) restore(point.get()), solution.y(), solution.z());
                return checked(solved, Transforms.certificate(problem, transforms, proof.reading()), exact);
            }
        }
        return none(solved, "no rounding of the solver's point stayed inside the face");
    }

    private Witness restore(Witness real) {
        return real instanceof BlockMatrix x ? embedding.restorePoint(x) : real;
    }

    /** Returns the transforms of a solve, led by its side's face with an exact interior point. */
    private List<Transform> withInterior(Certificate proof, Transform.Restriction face, Witness interior) {
        List<Transform> transforms = new ArrayList<>(proof.transforms());
        Transform exact =
                new Transform.Restriction(side, face.status(), face.chain(), face.face(), Optional.of(interior));
        if (face.chain().isEmpty()) {
            transforms.addAll(0, List.of(exact, Transforms.identity(problem)));
        } else if (face.equals(transforms.get(0))) {
            transforms.set(0, exact);
        }
        return transforms;
    }

    private ExactPoints.Result checked(SolveResult solved, Certificate transforms, Solution exact) {
        Witness point = side == Side.PRIMAL ? exact.x() : exact.y();
        ExactPoints.Check check = ExactPoints.verify(problem, point, options);
        if (!check.verification().accepted()) {
            return none(solved, "the exact check rejected the rounded point");
        }
        Certificate optimal = transforms.with(answer(SolveStatus.OPTIMAL, Optional.of(point)));
        double loss = Math.abs(
                check.value().minus(solved.asked().longValue().orElseThrow()).doubleValue());
        SideResult asked = engine.verify(problem, optimal, options).accepted()
                ? amend(solved.asked(), optimal, Optional.empty())
                : inaccurate(
                        solved.asked(),
                        String.format(Locale.ROOT, "the best exact point found is a bound %.1e from the value", loss));
        return new ExactPoints.Result(
                with(solved, asked, Optional.of(exact), Optional.of(DimacsErrors.of(problem, exact, engine.backend()))),
                Optional.of(check.value()));
    }

    private ExactPoints.Result none(SolveResult solved, String why) {
        SideResult asked = inaccurate(solved.asked(), "no rational point was found: " + why);
        return new ExactPoints.Result(with(solved, asked, solved.solution(), solved.errors()), Optional.empty());
    }

    private SideResult inaccurate(SideResult asked, String why) {
        return amend(
                asked,
                asked.certificate().orElseThrow().with(answer(SolveStatus.INACCURATE, Optional.empty())),
                Optional.of(asked.reason().map(earlier -> earlier + "; ").orElse("") + why));
    }

    private Certificate.Answer answer(SolveStatus status, Optional<Witness> point) {
        return new Certificate.Answer(
                side, status, options.tolerance(), options.objectiveConstant(), point, Optional.empty());
    }

    private static SideResult amend(SideResult r, Certificate certificate, Optional<String> reason) {
        return new SideResult(
                r.side(),
                certificate.answer().orElseThrow().status(),
                r.value(),
                r.attained(),
                r.infeasibility(),
                r.farkas(),
                Optional.of(certificate),
                reason,
                r.bounds(),
                r.proof(),
                r.backwardError(),
                r.longValue());
    }

    private static SolveResult with(
            SolveResult r, SideResult asked, Optional<Solution> solution, Optional<DimacsErrors> errors) {
        return new SolveResult(
                asked,
                r.other(),
                solution,
                errors,
                r.iterations(),
                r.digits(),
                r.engine(),
                r.roundOffEntries(),
                r.asWritten());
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
