package org.facialreduction.core.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.check.SparseDefiniteness;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.engine.MatrixFree;
import org.facialreduction.core.sparse.CheckersTools;
import org.jspecify.annotations.Nullable;

/**
 * The method of multipliers on X = RRᵀ. Each round minimises the {@link Lagrangian} a little more closely than the one before,
 * fits the {@link Rank}, and takes the new multipliers. It ends when both points are interior, by margins that use up the goal.
 */
public final class LowRank implements MatrixFree {
    /** The shares of the goal that the dual and the primal margin cost. */
    private static final double DUAL_SHARE = 0.7;

    private static final double PRIMAL_SHARE = 0.1;

    /** Each round asks for this share of the gradient before it, as far as the other errors follow. */
    private static final double TIGHTENING = 0.1;

    /** The penalty grows by this factor after a round that has not halved the residual, and falls after one that gained far more. */
    private static final double STIFFENING = 3;

    /** A round ends after so many Newton steps, and the engine after so many rounds that have not halved the error. */
    private static final int LONGEST_ROUND = 60;

    private static final int PATIENCE = 40;

    /** One of its multiplications takes as long as so many in a dense product. */
    private static final double SLOWNESS = 8;

    /** The least multiplications in one step. */
    private static final double STEP = 5e7;

    /** About the products with the Hessian that a problem needs if all its constraints are spheres, and otherwise. */
    private static final double PRODUCTS = 5e3;

    private static final double PENALISED_PRODUCTS = 3e4;

    private final Kernels kernels;
    private final Goal goal;
    private final StackedProblem problem;
    private final TrustRegion region;
    private final SplittableRandom random = new SplittableRandom(1);
    private @Nullable SparseDefiniteness test;
    private double target;

    /** How far the slack's least eigenvalue seems to be below zero. */
    private double deficit = 1;

    private double lastResidual = Double.POSITIVE_INFINITY;
    private double milestone = Double.POSITIVE_INFINITY;
    private int idleRounds;
    private int inRound;
    private int steps;
    private boolean solved;

    /** Takes a problem that it {@linkplain #accepts accepts}. */
    public LowRank(Kernels kernels, Problem given, Goal goal) {
        if (!accepts(given)) {
            throw new IllegalArgumentException("the low-rank engine takes no exponential or power cones");
        }
        this.kernels = kernels;
        this.goal = goal;
        problem = new StackedProblem(given);
        int n = problem.order;
        double[][] r = new double[firstRank(given)][];
        Heap.require((double) Double.BYTES * TrustRegion.MATRICES * n * r.length, "the low-rank engine");
        double reach = Math.sqrt(3.0 / r.length);
        Arrays.setAll(r, c -> random.doubles(n, -reach, reach).toArray());
        region = new TrustRegion(kernels, problem, new Lagrangian.Terms(new double[problem.equations()], 1, 0, 0), r);
        target = TIGHTENING * TIGHTENING * region.at().gradient;
    }

    private static boolean accepts(Problem problem) {
        return !Block.Nonsymmetric.isIn(problem);
    }

    private static int largestOrder(Problem problem) {
        return problem.blocks().stream()
                .mapToInt(block -> block.isDiagonal() ? 1 : block.size())
                .max()
                .orElse(1);
    }

    private static int firstRank(Problem problem) {
        return Rank.padded((int) (1.5 * Math.log(largestOrder(problem))));
    }

    /** Returns about the work that a problem needs, as {@link #work} counts it. */
    public static double foresee(Problem problem) {
        if (!accepts(problem)) {
            return Double.POSITIVE_INFINITY;
        }
        Stack stack = new Stack(problem.blocks());
        Spheres spheres = new Spheres(problem, stack);
        int equations = problem.constraints().size() - spheres.sizes.length;
        double terms = problem.constraints().stream()
                .mapToDouble(BlockMatrix::entryCount)
                .sum();
        double places = 2.0 * problem.objective().entryCount() + 3.0 * stack.order() + (equations == 0 ? 0 : 6 * terms);
        double rank = Math.min(largestOrder(problem), firstRank(problem) + Math.sqrt(equations) / 2);
        return SLOWNESS * (equations == 0 ? PRODUCTS : PENALISED_PRODUCTS) * places * Rank.padded((int) rank);
    }

    @Override
    public String name() {
        return "low-rank";
    }

    @Override
    public double work() {
        return SLOWNESS * region.work;
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public boolean isFinished() {
        return solved || idleRounds >= PATIENCE;
    }

    @Override
    public void step() {
        steps++;
        double end = region.work + STEP;
        while (region.at().gradient > target && inRound++ < LONGEST_ROUND && region.step(target)) {
            if (region.work > end) {
                return;
            }
        }
        inRound = 0;
        endRound();
    }

    private void endRound() {
        Lagrangian at = region.at();
        double residual = Vectors.norm(at.residual);
        double margin = at.terms.dualMargin();
        if (at.gradient <= 4 * margin
                && 4 * residual <= at.terms.primalMargin()
                && estimate(0, false).error() <= goal.tolerance()
                && isInterior(at)) {
            solved = true;
            deficit = 0;
            test = null;
            return;
        }
        Rank rank = new Rank(kernels, at, random);
        deficit = Math.max(at.gradient, -rank.least);
        double penalty = at.terms.penalty();
        double moved = penalty * residual / Math.sqrt(problem.order);
        if (Boolean.getBoolean("lr"))
            System.err.printf(
                    "r %d g %.1e t %.1e res %.1e delta %.1e eps %.1e least %.1e sig %.1e gap %.1e work %.1e%n",
                    at.r.length,
                    at.gradient,
                    target,
                    residual,
                    at.terms.primalMargin(),
                    margin,
                    rank.least,
                    penalty,
                    best().gap(),
                    region.work);
        if (2 * residual > lastResidual && moved > deficit && 4 * residual > at.terms.primalMargin()) {
            penalty *= STIFFENING;
        }
        lastResidual = residual;
        double error = Math.max(deficit, residual);
        idleRounds = 2 * error < milestone ? 0 : idleRounds + 1;
        milestone = idleRounds == 0 ? error : milestone;
        target = Math.min(target, TIGHTENING * Math.max(moved, deficit));
        region.restart(withMargins(at, penalty), rank.factor());
    }

    /** Returns whether the dual margin covers what the slack lacks, with some left for the checker. */
    private boolean isInterior(Lagrangian at) {
        int n = problem.order;
        Pattern pattern = problem.pattern;
        if (test == null) {
            test = new SparseDefiniteness(CheckersTools.of(kernels), n, pattern.rows, pattern.columns);
        }
        double[] shifted = at.slack.clone();
        for (int i = 0; i < n; i++) {
            shifted[i] += (problem.stack.free.get(i) ? PRIMAL_SHARE : DUAL_SHARE) * at.terms.dualMargin();
        }
        return test.seems(shifted);
    }

    /** The gap is ε tr W + δ tr Z. A solution does without δI, and so that must not show in its residual. */
    private Lagrangian.Terms withMargins(Lagrangian at, double penalty) {
        double allowed = goal.tolerance() * size(at.objective, at.objective);
        double traceOfSlack =
                Arrays.stream(at.slack, 0, problem.order).map(Math::abs).sum();
        double primal = PRIMAL_SHARE
                * Math.min(
                        Math.min(1, allowed / traceOfSlack),
                        goal.tolerance() / (problem.error(problem.traces()) + problem.error(problem.rightHandSide)));
        return new Lagrangian.Terms(
                at.ofEquations, penalty, Math.min(primal, goal.tolerance()), DUAL_SHARE * allowed / trace());
    }

    private double trace() {
        return Math.max(1, Vectors.sum(region.at().squares));
    }

    /** Returns what the gap between two objectives is measured beside. */
    private double size(double primal, double dual) {
        double offset = goal.offset().doubleValue();
        return (1 + Math.abs(problem.costUnit * primal + offset) + Math.abs(problem.costUnit * dual + offset))
                / problem.costUnit;
    }

    /** Its objectives are the bounds that could be proved, as far as it knows. */
    @Override
    public Estimate current() {
        return estimate(lacking(), false);
    }

    /** Its objectives are without what the margins cost. */
    @Override
    public Estimate best() {
        return estimate(lacking(), true);
    }

    private double lacking() {
        return solved ? 0 : Math.max(deficit, region.at().gradient);
    }

    private Estimate estimate(double lacking, boolean sharp) {
        Lagrangian at = region.at();
        double upper = at.objective
                + at.terms.primalMargin()
                        * Arrays.stream(problem.cost, 0, problem.order).sum();
        double lower = at.dualObjective() - lacking * trace();
        double value = at.dualObjective() + at.terms.dualMargin() * trace();
        return new Estimate(
                Rational.ofDouble(problem.costUnit * (sharp ? value : upper)),
                Rational.ofDouble(problem.costUnit * (sharp ? value : lower)),
                problem.error(at.residual),
                problem.spheres.holdAll() ? 0 : lacking,
                (Math.abs(upper - at.dualObjective()) + lacking * trace()) / size(upper, lower));
    }

    @Override
    public Solution solution() {
        return new Solution(
                (BlockMatrix) point(Side.PRIMAL),
                (SparseVector) point(Side.DUAL),
                BlockMatrix.builder(problem.stack.blocks).build());
    }

    @Override
    public Witness point(Side side) {
        Lagrangian at = region.at();
        return side == Side.PRIMAL ? problem.primal(at.r, 1 / Math.sqrt(1 - at.terms.primalMargin()), 0) : lowered(0);
    }

    /** Short of the end, the multipliers of spheres that hold all the rows can be lowered until the slack is definite. */
    @Override
    public List<Supplier<Optional<Witness>>> evidence(Side side, double loss) {
        Lagrangian at = region.at();
        if (side == Side.PRIMAL) {
            double margin = Math.max(at.terms.primalMargin(), solved ? 0 : PRIMAL_SHARE * goal.tolerance());
            return List.of(() ->
                    Optional.of(problem.primal(at.r, Math.sqrt((1 - margin) / (1 - at.terms.primalMargin())), margin)));
        }
        if (solved || !problem.spheres.holdAll()) {
            return List.of(() -> Optional.of(lowered(0)));
        }
        double shift = loss * size(at.objective, at.objective) / trace();
        return List.of(() -> Optional.of(lowered(shift)), () -> Optional.of(lowered(shift / TIGHTENING)));
    }

    private SparseVector lowered(double shift) {
        Lagrangian at = region.at();
        return problem.dual(at.ofEquations, Vectors.map(at.ofSpheres, multiplier -> multiplier - shift));
    }
}
