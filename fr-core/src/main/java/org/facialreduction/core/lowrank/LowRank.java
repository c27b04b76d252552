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

    /** Nor does it ask for less than this share of the multipliers' last change. */
    private static final double INEXACTNESS = 0.03;

    /** The penalty doubles after a round that leaves this share of the residual, and halves after one that is cut short. */
    private static final double SLOW = 0.75;

    /** The slack is tested once the residual is so many times below its margin, and the gradient at most as far above its own. */
    private static final double NEAR = 4;

    /** With a mean diagonal entry beyond this, the objective seems to have no bound. */
    private static final double DIVERGED = 1e12;

    /** A round ends after as many products as all before it, within these limits. */
    private static final int SHORTEST_ROUND = 200;

    private static final int LONGEST_ROUND = 3000;

    /** The engine ends after so many rounds that have not halved the error. */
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
    private final Descent descent;
    private final SplittableRandom random = new SplittableRandom(1);
    private @Nullable SparseDefiniteness test;
    private double target;

    /** How far the slack's least eigenvalue seems to be below zero. */
    private double deficit = 1;

    private double lastResidual = Double.POSITIVE_INFINITY;
    private double milestone = Double.POSITIVE_INFINITY;
    private int idleRounds;
    private int endOfRound = SHORTEST_ROUND;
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
        Descent.requireRoom(n, r.length);
        double reach = Math.sqrt(3.0 / r.length);
        Arrays.setAll(r, c -> random.doubles(n, -reach, reach).toArray());
        descent = new Descent(kernels, problem, new Lagrangian.Terms(new double[problem.equations()], 1, 0, 0), r);
        target = TIGHTENING * TIGHTENING * descent.at().gradient;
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
        return SLOWNESS * descent.work;
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public boolean isFinished() {
        return solved || idleRounds >= PATIENCE || trace() > DIVERGED * problem.order;
    }

    @Override
    public void step() {
        steps++;
        double end = descent.work + STEP;
        while (descent.at().gradient > target && descent.products < endOfRound) {
            if (descent.work > end || isFinished()) {
                return;
            }
            descent.move();
        }
        endOfRound = descent.products + Math.max(SHORTEST_ROUND, Math.min(LONGEST_ROUND, descent.products));
        endRound();
    }

    private void endRound() {
        Lagrangian at = descent.at();
        double residual = Vectors.norm(at.residual);
        boolean feasible = NEAR * residual <= at.terms.primalMargin();
        boolean near = feasible
                && at.gradient <= NEAR * at.terms.dualMargin()
                && estimate(0, false).error() <= goal.tolerance();
        if (near && isInterior(at)) {
            solved = true;
            test = null;
            return;
        }
        Rank rank = new Rank(kernels, at, random, near);
        deficit = Math.max(at.gradient, -rank.least);
        double penalty = at.terms.penalty();
        double moved = penalty * residual / Math.sqrt(problem.order);
        if (at.gradient > target) {
            penalty /= 2;
        } else if (!feasible && residual > SLOW * lastResidual && moved > deficit) {
            penalty *= 2;
        }
        lastResidual = residual;
        double error = Math.max(deficit, residual);
        idleRounds = 2 * error < milestone ? 0 : idleRounds + 1;
        milestone = idleRounds == 0 ? error : milestone;

        Lagrangian.Terms terms = withMargins(at, penalty);
        double enough = feasible ? Math.min(NEAR * terms.dualMargin(), at.gradient) / 2 : 0;
        target = Math.min(target, Math.max(enough, Math.max(INEXACTNESS * moved, TIGHTENING * deficit)));
        descent.restart(terms, rank.factor());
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
        double primal = Math.min(
                PRIMAL_SHARE * Math.min(1, allowed / traceOfSlack),
                goal.tolerance() / (problem.error(problem.traces) + problem.error(problem.rightHandSide)));
        return new Lagrangian.Terms(
                at.ofEquations, penalty, Math.min(primal, goal.tolerance()), DUAL_SHARE * allowed / trace());
    }

    private double trace() {
        return Math.max(1, Vectors.sum(descent.at().squares));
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
        return solved ? 0 : Math.max(deficit, descent.at().gradient);
    }

    private Estimate estimate(double lacking, boolean sharp) {
        Lagrangian at = descent.at();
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
        Lagrangian at = descent.at();
        return side == Side.PRIMAL ? problem.primal(at.r, 1 / Math.sqrt(1 - at.terms.primalMargin()), 0) : lowered(0);
    }

    /** Short of the end, the multipliers of spheres that hold all the rows can be lowered until the slack is definite. */
    @Override
    public List<Supplier<Optional<Witness>>> evidence(Side side, double loss) {
        Lagrangian at = descent.at();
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
        Lagrangian at = descent.at();
        return problem.dual(at.ofEquations, Vectors.map(at.ofSpheres, multiplier -> multiplier - shift));
    }
}
