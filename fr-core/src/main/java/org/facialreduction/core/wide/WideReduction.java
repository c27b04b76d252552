package org.facialreduction.core.wide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Witness;
import org.facialreduction.check.ExactVector;
import org.facialreduction.check.Transforms;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Sizes;
import org.facialreduction.core.exact.ExactFace;
import org.facialreduction.core.exact.Homogeneous;
import org.facialreduction.core.sparse.Fractions;

/** Takes over an undecided reduction at its last exact face, and goes on in fractions. */
public final class WideReduction {
    /** The work that one reduction may do: a few seconds. */
    private static final double WORK = 1e10;

    /** A problem is taken on only if that pays for about this many products of T with the rows. */
    private static final double LEAST_PRODUCTS = 5;

    /** Round-off in the data leaves nothing to see below α = 1e-32. */
    private static final int LEGS_IF_ROUNDED = 4;

    private final Kernels kernels;
    private final Homogeneous problem;
    private final Digits digits;
    private final Budget budget;
    private final Certificate undecided;
    private final List<Certificate.Step> chain;
    private ExactFace face;
    private Certificate best;

    /**
     * The outcome.
     *
     * @param certificate not yet checked; the one that was given, unless this one says more
     * @param reason why it is still undecided, if it is
     */
    public record Result(Certificate certificate, Optional<String> reason) {}

    private WideReduction(
            Kernels kernels, Homogeneous problem, Digits digits, Certificate undecided, int exactSteps, Budget budget) {
        this.kernels = kernels;
        this.problem = problem;
        this.digits = digits;
        this.undecided = undecided;
        this.budget = budget;
        best = undecided;
        chain = new ArrayList<>(undecided.chain().subList(0, exactSteps));
        face = problem.cone();
        chain.forEach(step -> face = face.then(problem.face(face.to, step.kernels())));
    }

    /**
     * Continues a reduction, or says why not.
     *
     * @param exactSteps how many of its steps, from the first, hold exactly
     * @param checkpoint runs often, and may throw
     */
    public static Result of(
            Kernels kernels, Problem problem, Certificate undecided, int exactSteps, Runnable checkpoint) {
        Digits digits = Digits.of(problem, undecided.side(), undecided.reading());
        Optional<String> obstacle = obstacle(problem, undecided.side(), digits);
        if (obstacle.isPresent()) {
            return new Result(undecided, obstacle);
        }
        Homogeneous exact = new Homogeneous(problem, undecided.side(), x -> undecided
                .reading()
                .exact(digits == Digits.TIDY ? Fractions.tidy(x) : x));
        return new WideReduction(
                        kernels,
                        exact,
                        digits == Digits.TIDY ? Digits.EXACT : digits,
                        undecided,
                        exactSteps,
                        new Budget(kernels, WORK, checkpoint))
                .run();
    }

    /** Returns the substitution for a face with exact steps in fractions, unless that is too much work or the face is missed. */
    public static Optional<Certificate.Substitution> substitution(
            Kernels kernels, Problem problem, Certificate undecided, Runnable checkpoint) {
        Homogeneous exact = new Homogeneous(problem, undecided.side(), undecided.reading()::exact);
        Budget budget = new Budget(kernels, WORK, checkpoint);
        try {
            WideReduction reduction = new WideReduction(
                    kernels, exact, Digits.EXACT, undecided, undecided.chain().size(), budget);
            ExactStage stage = new ExactStage(exact, reduction.face, budget);
            return reduction.meets(stage) ? Optional.of(reduction.substitution(stage)) : Optional.empty();
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static Optional<String> obstacle(Problem problem, Side side, Digits digits) {
        double dimension = 0;
        for (Block block : problem.blocks()) {
            if (block instanceof Block.Lorentz && digits == Digits.FULL) {
                return Optional.of(Digits.NO_HELP);
            }
            dimension += block.isDiagonal() ? block.size() : block.size() * (block.size() + 1.0) / 2;
        }
        double m = problem.constraints().size();
        if (digits == Digits.ROUNDED || (digits == Digits.FULL && side == Side.PRIMAL)) {
            return Optional.of(Digits.NO_HELP);
        }
        return m * dimension > Sizes.CHEAP || LEAST_PRODUCTS * 50 * m * m * dimension > WORK
                ? Optional.of("the problem is too large to try more digits")
                : Optional.empty();
    }

    private Result run() {
        try {
            Optional<String> reason = search();
            return new Result(best, reason);
        } catch (Budget.Spent e) {
            return new Result(best, Optional.of("with more digits, the work that is allowed ran out"));
        } catch (ArithmeticException e) {
            return new Result(best, Optional.of("with more digits, the linear algebra failed: " + e.getMessage()));
        }
    }

    private Optional<String> search() {
        boolean primal = problem.side == Side.PRIMAL;
        while (true) {
            ExactStage stage = new ExactStage(problem, face, budget);
            boolean meetsFace = meets(stage);
            if (!meetsFace && digits != Digits.EXACT) {
                return Optional.of(Digits.NO_HELP);
            }
            if (meetsFace && face.to.order() - 1 < order(best.face())) {
                best = certificate(Status.UNDECIDED, Optional.empty(), substitution(stage));
            }
            ExactStage searched = digits == Digits.EXACT ? stage : stage.keeping(Digits.clearRows(kernels, stage));
            WidePass.End end = new WidePass(searched, problem.side, budget)
                    .follow(digits == Digits.EXACT ? Integer.MAX_VALUE : LEGS_IF_ROUNDED);
            if (end instanceof WidePass.Stuck stuck) {
                return Optional.of("with more digits, " + stuck.reason());
            }
            if (end instanceof WidePass.Interior interior) {
                return finishAt(
                        stage, primal ? interior.point() : ExactFace.combine(interior.point(), searched.sources));
            }
            if (digits != Digits.EXACT) {
                return Optional.of(Digits.NO_HELP);
            }
            WidePass.Exposure exposure = (WidePass.Exposure) end;
            take(
                    primal ? ExactFace.combine(exposure.vector(), stage.sources) : stage.lift(exposure.vector()),
                    exposure.face());
            if (!problem.keepsT(face)) {
                best = certificate(Status.INFEASIBLE, Optional.empty(), Transforms.identity(problem.problem));
                return Optional.empty();
            }
        }
    }

    /** An LMI whose affine set misses the face has no substitution; the next step proves it empty. */
    private boolean meets(ExactStage stage) {
        return problem.side == Side.PRIMAL
                || stage.sources.stream()
                        .anyMatch(y -> y.at(problem.rows.size() - 1).signum() != 0);
    }

    private static int order(Face face) {
        return face.ranks().stream().mapToInt(Integer::intValue).sum();
    }

    /** Adds a step, given its exposing vector in the problem's rows and the face of the current one that it leaves. */
    private void take(ExactVector vector, ExactFace next) {
        Rational factor = ExactSubstitution.normalizer(vector);
        Map<Integer, Basis> smaller = new HashMap<>();
        List<Basis> bases = problem.bases(next);
        for (int cone = 0; cone < bases.size(); cone++) {
            if (bases.get(cone).columns() < bases.get(cone).rows()) {
                smaller.put(cone, bases.get(cone));
            }
        }
        chain.add(new Certificate.Step(
                problem.side == Side.PRIMAL ? problem.multipliers(vector, factor) : problem.matrix(vector, factor),
                smaller));
        face = face.then(next);
    }

    /** Takes a matrix of the stage on the primal side, and weights of the problem's rows on the dual. */
    private Optional<String> finishAt(ExactStage stage, ExactVector interior) {
        Witness point;
        if (problem.side == Side.PRIMAL) {
            ExactVector x = stage.lift(interior);
            point = problem.matrix(x, Rational.ONE.dividedBy(x.at(problem.packing.entry(problem.t, problem.t))));
        } else {
            if (digits != Digits.EXACT && !Digits.survivesRoundOff(problem, face, interior, budget)) {
                return Optional.of(Digits.NO_HELP);
            }
            point = problem.multipliers(
                    interior, Rational.ONE.negate().dividedBy(interior.at(problem.rows.size() - 1)));
        }
        best = certificate(
                chain.isEmpty() ? Status.STRICTLY_FEASIBLE : Status.REDUCED, Optional.of(point), substitution(stage));
        return Optional.empty();
    }

    /** A dual side that keeps its whole cone keeps its equations too, and they are not solved for. */
    private Certificate.Substitution substitution(ExactStage stage) {
        if (chain.isEmpty() && problem.side == Side.DUAL) {
            return Transforms.identity(problem.problem);
        }
        return ExactSubstitution.of(problem, stage, budget);
    }

    private Certificate certificate(Status status, Optional<Witness> point, Certificate.Substitution substitution) {
        return new Certificate(
                undecided.problem(),
                problem.side,
                status,
                chain,
                new Face(problem.bases(face)),
                point,
                substitution,
                List.of(),
                List.of(),
                undecided.reading());
    }
}
