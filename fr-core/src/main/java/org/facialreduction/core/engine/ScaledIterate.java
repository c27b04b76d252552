package org.facialreduction.core.engine;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.ScaledPair;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;

/**
 * An iterate in Nesterov-Todd form.
 *
 * <p>A free variable has no barrier. It enters the Newton system as a scalar with a large weight, the regularisation that makes
 * that system quasi-definite. A step then leaves the variable's change over its weight in the dual equation. A larger weight
 * leaves less, but drowns the cones' terms in rounding, so it rises only as far as that residual demands.
 */
final class ScaledIterate implements Iterate {
    /** The first weight of a free variable of size 1. That of a nonnegative one is 1 then. */
    private static final double FIRST_WEIGHT = 1e4;

    /** The gap is to be this many times what the free variables' residuals are worth. */
    private static final double LEAD = 1e2;

    final ScaledProblem problem;
    final ScaledPair pair;
    final double[] y;

    /** ⟨X, Z⟩ for each eigenvalue. */
    final double mu;

    /** X in the scaled coordinates: D, and the free variables. */
    final Blocks x;

    /** b − A(X). */
    final double[] primalResidual;

    /** C − A*(y) − Z, in the scaled coordinates. */
    final Blocks dualResidual;

    /** That of a free variable of size 1. */
    private final double weight;

    private final double primalObjective;
    private final double dualObjective;
    private final double primalError;
    private final double dualError;

    /** The size of the dual residual in the cones, which each step shrinks by a known factor. */
    private final double conicDualError;

    /** Takes X in the scaled coordinates of the pair, for its free variables. */
    private ScaledIterate(
            ScaledProblem problem,
            ScaledPair unweighted,
            Map<Integer, double[]> free,
            double[] y,
            double conicDualError,
            double lastWeight,
            boolean careful) {
        this.problem = problem;
        this.y = y;
        this.conicDualError = conicDualError;
        Layout layout = problem.layout;
        double[] d = unweighted.d();
        mu = d.length == 0 ? 1 : Vectors.dot(d, d) / d.length;
        Blocks slack = problem.slack(y);
        double shortfall = LEAD * worth(free, slack) / (mu * Math.max(1, d.length));
        // At LEAD / μ even a change by the variable's whole size would do.
        weight = Math.max(lastWeight, Math.min(LEAD / mu, lastWeight * shortfall));
        Scaling g = new Scaling(
                layout,
                p -> free.containsKey(p)
                        ? weights(Objects.requireNonNull(free.get(p)))
                        : unweighted.g().part(p));
        pair = new ScaledPair(g, d);
        x = pair.point();

        Accumulator onFree = new Accumulator();
        free.forEach((p, values) -> {
            for (int k = 0; k < values.length; k++) {
                int index = layout.indicesOf(p)[k];
                x.part(p).data()[k] =
                        values[k] / (g.part(p).data()[k] * g.part(p).data()[k]);
                onFree.add(Sparse.key(index, index), slack.part(p).data()[k]);
            }
        });
        // Once a whole dual step has been taken, only rounding could make a residual in the cones.
        boolean feasible = conicDualError == 0 && !careful;
        dualResidual = new Blocks(
                layout,
                p -> feasible && !problem.isFree(p)
                        ? layout.cone(p).zeros()
                        : layout.cone(p).compress(problem.kernels, slack.part(p), g.part(p)));
        dualResidual.add(feasible ? 0 : -1, d);
        if (careful) {
            Blocks unscaled = x.expand(problem.kernels, g);
            primalResidual = problem.subspace.residual(problem.b, unscaled);
            primalObjective = problem.c().dot(unscaled);
        } else {
            double[] ax = problem.subspace.apply(x, g);
            primalResidual = Vectors.addScaled(problem.b.clone(), -1, ax);
            primalObjective = Vectors.dot(d, d) + dualResidual.dot(x) + Vectors.dot(y, ax);
        }
        dualObjective = Vectors.dot(problem.b, y);
        primalError = problem.errors.primal(primalResidual);
        dualError = Math.hypot(conicDualError, problem.errors.dual(onFree.finish()));
    }

    /** Returns by how much the free variables' residuals could change the objective. */
    private static double worth(Map<Integer, double[]> free, Blocks slack) {
        double worth = 0;
        for (Map.Entry<Integer, double[]> part : free.entrySet()) {
            double[] values = part.getValue();
            double[] residuals = slack.part(part.getKey()).data();
            for (int k = 0; k < values.length; k++) {
                worth += Math.max(1, Math.abs(values[k])) * Math.abs(residuals[k]);
            }
        }
        return worth;
    }

    private Matrix weights(double[] values) {

        return Matrices.column(Vectors.map(values, v -> Math.sqrt(Math.max(1, Math.abs(v)) * Math.sqrt(weight))));
    }

    /** Returns the usual first point, enlarged by a factor. */
    static ScaledIterate start(ScaledProblem problem, double enlargement) {
        Layout layout = problem.layout;
        Start start = Start.of(problem, enlargement);
        double[] x = start.x();
        double[] z = start.z();

        double[] d = Vectors.map(Vectors.times(x, z), Math::sqrt);
        double[] g = new double[d.length];
        Arrays.setAll(g, k -> Math.sqrt(x[k] / d[k]));
        Blocks residual = problem.dropFree(problem.c().copy()).add(-1, z);
        return new ScaledIterate(
                problem,
                new ScaledPair(Scaling.identity(layout).scaleColumns(g), d),
                freeVariables(problem, p -> new double[layout.cone(p).size()]),
                new double[problem.b.length],
                problem.errors.dual(residual.toSparse()),
                FIRST_WEIGHT,
                true);
    }

    /** Returns the iterate at a point without free variables; nothing if that is not clearly in the interior. */
    static Optional<ScaledIterate> at(ScaledProblem problem, Blocks x, double[] y, Blocks z, double dualError) {
        return ScaledPair.identity(problem.layout)
                .moveTo(problem.kernels, x, z)
                .map(pair -> new ScaledIterate(problem, pair, Map.of(), y, dualError, FIRST_WEIGHT, true));
    }

    private static Map<Integer, double[]> freeVariables(ScaledProblem problem, IntFunction<double[]> ofPart) {
        Map<Integer, double[]> free = new TreeMap<>();
        for (int p = 0; p < problem.layout.partCount(); p++) {
            if (problem.isFree(p)) {
                free.put(p, ofPart.apply(p));
            }
        }
        return free;
    }

    /**
     * Returns the iterate after a step, unless that leaves the cone.
     *
     * @param careful whether rounding has begun to matter
     */
    Optional<ScaledIterate> moved(
            Blocks changeOfX,
            double[] changeOfY,
            Blocks changeOfZ,
            double primalStep,
            double dualStep,
            boolean careful) {
        Kernels kernels = problem.kernels;
        Blocks newX = x.copy().add(primalStep, changeOfX);
        Blocks newZ = changeOfZ.times(dualStep).add(1, pair.d());
        return pair.moveTo(kernels, newX, newZ)
                .map(next -> new ScaledIterate(
                        problem,
                        next,
                        freeVariables(problem, p -> problem.layout
                                .cone(p)
                                .expand(kernels, newX.part(p), pair.g().part(p))
                                .data()),
                        Vectors.addScaled(y.clone(), dualStep, changeOfY),
                        (1 - dualStep) * conicDualError,
                        weight,
                        careful));
    }

    @Override
    public ScaledProblem problem() {
        return problem;
    }

    @Override
    public double[] y() {
        return y;
    }

    @Override
    public double mu() {
        return mu;
    }

    @Override
    public double[] primalResidual() {
        return primalResidual;
    }

    @Override
    public ScaledIterate scaled() {
        return this;
    }

    @Override
    public double objective(Side side) {
        return side == Side.PRIMAL ? primalObjective : dualObjective;
    }

    @Override
    public double error(Side side) {
        return side == Side.PRIMAL ? primalError : dualError;
    }

    @Override
    public double uncertainty() {

        double worth = Math.abs(Vectors.dot(y, primalResidual)) + Math.abs(x.dot(dualResidual));
        return Math.max(Vectors.dot(pair.d(), pair.d()) + worth, Math.abs(primalObjective - dualObjective));
    }

    @Override
    public Blocks x() {
        return x.expand(problem.kernels, pair.g());
    }
}
