package org.facialreduction.core.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
 * fits the {@link Rank}, and takes the new multipliers.
 *
 * <p>It ends on the boundary, and so a proof needs a centre of each side to mix in. Where none is known, the first rounds find one:
 * they solve the problem with wide margins, roughly. The rest solve it as it is, until mixtures that use up the goal are interior.
 */
public final class LowRank implements MatrixFree {
    /** The shares of the goal that the dual and the primal mixture cost. */
    private static final double DUAL_SHARE = 0.85;

    private static final double PRIMAL_SHARE = 0.1;

    /** The first margin, and what is left of one under which so many rounds have not halved the error. */
    private static final double MARGIN = 1e-2;

    private static final int ROUNDS_OF_MARGIN = 8;

    /** The checker asks for a small residual, however wide the margin. */
    private static final double LARGEST_RESIDUAL = 1e-7;

    /** A residual has to be so many times below its margin. The slack is tested once the gradient is at most as far above its own. */
    private static final double NEAR = 4;

    /** Each round asks for a gradient of this share of the last one, or of the multipliers' last change. */
    private static final double TIGHTENING = 0.1;

    /** The penalty doubles after a round that leaves this share of the residual, and the target falls to it. It halves after a round that is cut short. */
    private static final double SLOW = 0.7;

    /** A round ends after as many products as all before it, within these limits. */
    private static final int SHORTEST_ROUND = 200;

    private static final int LONGEST_ROUND = 3000;

    /** The engine ends after so many rounds that have not halved the error. */
    private static final int PATIENCE = 40;

    /** With a mean diagonal entry beyond this, the objective seems to have no bound. */
    private static final double DIVERGED = 1e12;

    /** One of its multiplications takes as long as so many in a dense product, and a step has at least so many. */
    private static final double SLOWNESS = 8;

    private static final double STEP = 5e7;

    /** About the products with the Hessian that a problem needs if all its constraints are spheres, and otherwise. A denser graph needs fewer. */
    private static final double PRODUCTS = 5e3;

    private static final double PENALISED_PRODUCTS = 3e4;

    private final Kernels kernels;
    private final Goal goal;
    private final StackedProblem problem;
    private final Descent descent;
    private final SplittableRandom random = new SplittableRandom(1);
    private final int firstRank;
    private Optional<PrimalCentre> primal;
    private Optional<DualCentre> dual;
    private @Nullable SparseDefiniteness test;
    private double margin = MARGIN;

    /** The gradient at which this round ends. */
    private double target;

    /** How far the slack's least eigenvalue seems to be below zero. */
    private double deficit = 1;

    private double lastResidual = Double.POSITIVE_INFINITY;
    private double milestone = Double.POSITIVE_INFINITY;
    private int idleRounds;

    private int endOfRound = SHORTEST_ROUND;
    private int steps;
    private boolean solved;

    /** Takes a problem without exponential and power cones. */
    public LowRank(Kernels kernels, Problem given, Goal goal) {
        if (!accepts(given)) {
            throw new IllegalArgumentException("the low-rank engine takes no exponential or power cones");
        }
        this.kernels = kernels;
        this.goal = goal;
        problem = new StackedProblem(given);
        primal = PrimalCentre.known(problem);
        dual = DualCentre.known(problem);
        firstRank = firstRank(given);
        descent = new Descent(kernels, problem, terms(new double[problem.equations()], 1), randomFactor());
        target = TIGHTENING * TIGHTENING * descent.at().gradient;
    }

    private double[][] randomFactor() {
        Descent.requireRoom(problem.order, firstRank);
        double reach = Math.sqrt(3.0 / firstRank);
        return Stream.generate(
                        () -> random.doubles(problem.order, -reach, reach).toArray())
                .limit(firstRank)
                .toArray(double[][]::new);
    }

    private Lagrangian.Terms terms(double[] multipliers, double penalty) {
        return new Lagrangian.Terms(
                multipliers, penalty, primal.isPresent() ? 0 : margin, dual.isPresent() ? 0 : margin);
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
        return SLOWNESS
                * (equations == 0 ? PRODUCTS / Math.cbrt(places / stack.order()) : PENALISED_PRODUCTS)
                * places
                * Rank.padded((int) rank);
    }

    @Override
    public String name() {
        return "low-rank";
    }

    @Override
    public double work() {
        return SLOWNESS * descent.work;
    }

    /** Only spheres are known to be. */
    @Override
    public boolean hasIndependentRows() {
        return problem.hasOnlySpheres();
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public boolean isFinished() {
        return solved || idleRounds >= PATIENCE || margin < Math.ulp(1f) || (hasDiverged() && dual.isPresent());
    }

    private boolean hasDiverged() {
        return !(trace() < DIVERGED * problem.order);
    }

    @Override
    public void step() {
        steps++;
        double end = descent.work + STEP;
        while (descent.at().gradient > target && descent.products < endOfRound && !hasDiverged()) {
            if (descent.work > end) {
                return;
            }
            descent.move();
        }
        endOfRound = descent.products + Math.max(SHORTEST_ROUND, Math.min(LONGEST_ROUND, descent.products));
        if (hasDiverged()) {
            narrowMargin();
            descent.restart(terms(new double[problem.equations()], 1), randomFactor());
        } else {
            endRound(descent.at());
        }
    }

    private void narrowMargin() {
        margin *= MARGIN;

        milestone = Double.POSITIVE_INFINITY;
    }

    private void endRound(Lagrangian at) {
        double residual = Vectors.norm(at.residual);
        boolean centred = primal.isPresent() && dual.isPresent();
        double primalRoom =
                primal.map(centre -> primalShare(centre) * centre.margin()).orElse(margin);
        double dualRoom =
                dual.map(centre -> dualShare(centre) * centre.margin()).orElse(margin / NEAR / NEAR);
        boolean feasible = 2 * NEAR * residual <= primalRoom && (!centred || residual <= LARGEST_RESIDUAL);
        Rank rank = new Rank(kernels, at, random);
        boolean near = at.gradient <= NEAR * dualRoom;
        if (centred) {
            near &= feasible && estimate(0).error() <= goal.tolerance();
            solved = near
                    && rank.least > -NEAR * dualRoom
                    && seemsDefinite(
                            dual.get().mixedSlack(at, dualShare(dual.get())),
                            -dualRoom / NEAR,
                            Math.min(dualRoom / NEAR / NEAR, 2 * LARGEST_RESIDUAL));
        } else {
            primal = primal.or(() -> feasible ? Optional.of(PrimalCentre.of(at)) : Optional.empty());
            near &= dual.isEmpty();
            if (near && seemsDefinite(at.slack, margin / 2, dualRoom / NEAR)) {
                dual = Optional.of(DualCentre.of(at));
                near = false;
            }
            if (primal.isPresent() && dual.isPresent()) {
                milestone = Double.POSITIVE_INFINITY;
            } else if (idleRounds >= ROUNDS_OF_MARGIN) {
                narrowMargin();
            }
        }
        if (solved) {
            test = null;
            return;
        }

        deficit = Math.max(at.gradient, -rank.least);
        double error = Math.max(deficit, residual);
        idleRounds = 2 * error < milestone ? 0 : idleRounds + 1;
        milestone = idleRounds == 0 ? error : milestone;

        double penalty = at.terms.penalty();
        double moved = penalty * residual / Math.sqrt(problem.order);
        if (at.gradient > target) {
            penalty = Math.max(TIGHTENING, penalty / 2);
        } else if (!feasible && residual > SLOW * lastResidual && moved > deficit) {
            penalty *= 2;
            target *= SLOW;
        }
        lastResidual = residual;
        double enough = feasible && !near ? Math.min(NEAR * dualRoom, at.gradient) / 2 : 0;
        target = Math.min(
                near && centred ? TIGHTENING * at.gradient : target,
                Math.max(enough, TIGHTENING * Math.max(moved, deficit)));
        Lagrangian.Terms terms = terms(at.ofEquations, penalty);
        descent.restart(terms, rank.factor());
        if (terms.primalMargin() != at.terms.primalMargin() || terms.dualMargin() != at.terms.dualMargin()) {
            target = Math.max(target, TIGHTENING * margin);
            lastResidual = Double.POSITIVE_INFINITY;
        }
    }

    /** Returns whether a shifted slack is definite, and its free variables' entries are below a bound. */
    private boolean seemsDefinite(double[] slack, double shift, double bound) {
        if (test == null) {
            test = new SparseDefiniteness(
                    CheckersTools.of(kernels), problem.order, problem.pattern.rows, problem.pattern.columns);
        }
        double[] shifted = problem.shifted(slack, shift);
        problem.stack.free.stream().forEach(i -> shifted[i] += bound);
        return test.seems(shifted);
    }

    private double primalShare(PrimalCentre centre) {
        return Math.min(
                share(centre.objective(), PRIMAL_SHARE * goal.tolerance()), LARGEST_RESIDUAL / centre.residual());
    }

    private double dualShare(DualCentre centre) {
        return Math.min(share(centre.objective(), DUAL_SHARE * goal.tolerance()), LARGEST_RESIDUAL / centre.residual());
    }

    /** Returns the share of a centre with this objective that loses so much, relatively. */
    private double share(double ofCentre, double loss) {
        double value = descent.at().objective;
        return Math.min(1, loss * size(value, value) / Math.abs(ofCentre - value));
    }

    private double trace() {
        return Math.max(1, Vectors.sum(descent.at().squares));
    }

    /** Returns what the gap between two objectives is measured beside. */
    private double size(double upper, double lower) {
        double offset = goal.offset().doubleValue();
        return (1 + Math.abs(problem.costUnit * upper + offset) + Math.abs(problem.costUnit * lower + offset))
                / problem.costUnit;
    }

    /** Its objectives are the bounds that could be proved, as far as it knows. */
    @Override
    public Estimate current() {
        return estimate(solved ? 0 : Math.max(deficit, descent.at().gradient));
    }

    /** Its objectives are the Lagrangian's value, whose error is of the second order. */
    @Override
    public Estimate best() {
        Estimate bounds = current();
        Rational value = Rational.ofDouble(problem.costUnit * descent.at().dualObjective());
        return new Estimate(value, value, bounds.primalError(), bounds.dualError(), bounds.gap());
    }

    private Estimate estimate(double lacking) {
        Lagrangian at = descent.at();
        double value = at.dualObjective();
        double upper = at.objective
                + primal.map(centre -> primalShare(centre) * (centre.objective() - at.objective))
                        .orElse(0.0);
        double lower = value
                + dual.map(centre -> dualShare(centre) * (centre.objective() - value))
                        .orElse(0.0);
        return new Estimate(
                Rational.ofDouble(problem.costUnit * upper),
                Rational.ofDouble(problem.costUnit * (lower - lacking * trace())),
                problem.error(Vectors.addScaled(at.residual.clone(), -at.terms.primalMargin(), problem.traces)),
                problem.spheres.holdAll() ? 0 : lacking,
                (Math.abs(upper - lower) + lacking * trace()) / size(upper, lower));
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
        return side == Side.PRIMAL
                ? problem.primal(at.r, 0)
                : dual.map(centre -> centre.mixed(at, dualShare(centre)))
                        .orElseGet(() -> problem.dual(at.ofEquations, at.ofSpheres));
    }

    @Override
    public List<Supplier<Optional<Witness>>> evidence(Side side, double loss) {
        Lagrangian at = descent.at();
        double own = (side == Side.PRIMAL ? PRIMAL_SHARE : DUAL_SHARE) * goal.tolerance();
        List<Supplier<Optional<Witness>>> points = new ArrayList<>();
        if (side == Side.PRIMAL) {
            points.add(() -> primal.map(centre -> centre.mixed(at, primalShare(centre))));
        } else if (solved) {
            points.add(() -> Optional.of(point(side)));
        }
        for (double more : solved ? new double[] {loss} : new double[] {loss, loss / TIGHTENING}) {
            points.add(() -> side == Side.PRIMAL
                    ? primal.map(centre -> centre.mixed(at, share(centre.objective(), own + more)))
                    : dual.map(centre -> centre.mixed(at, share(centre.objective(), own + more))));
        }
        return points;
    }
}
