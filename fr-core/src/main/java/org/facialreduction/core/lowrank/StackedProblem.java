package org.facialreduction.core.lowrank;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.core.dense.Vectors;

/**
 * A problem in its {@link Stack}'s one matrix, in units in which that matrix's diagonal, the rows of C and the constraints have
 * a norm of about 1. The constraints that are no {@link Spheres} are its equations.
 */
final class StackedProblem {
    final Stack stack;
    final Spheres spheres;
    final int order;

    /** That of the slack, and that of the equations alone. */
    final Pattern pattern;

    final Pattern ofEquations;

    /** By entry of the slack. */
    final double[] cost;

    /** The given objective over this one. */
    final double costUnit;

    /** By equation. */
    final double[] rightHandSide;

    final double[] traces;

    /** By row: 0 if it stands for a free variable, and 1 otherwise. */
    final double[] inCone;

    private final double[] given;
    private final int[] constraintOf;
    private final double[] norms;

    /** By row: the root of its diagonal entry's unit. */
    private final double[] scales;

    /** Each equation's entries are one stretch of these lists. */
    private final int[] starts;

    private final int[] entries;
    private final double[] values;

    /** By entry of the equations: that of the slack. */
    private final int[] inSlack;

    StackedProblem(Problem problem) {
        stack = new Stack(problem.blocks());
        spheres = new Spheres(problem, stack);
        order = stack.order();
        given = problem.rightHandSide();
        BitSet kept = new BitSet();
        Arrays.stream(spheres.constraints).forEach(kept::set);
        constraintOf = IntStream.range(0, given.length)
                .filter(k -> !kept.get(k) && problem.constraints().get(k).entryCount() > 0)
                .toArray();
        List<BlockMatrix> equations =
                Arrays.stream(constraintOf).mapToObj(problem.constraints()::get).toList();
        double unit = typicalUnit(equations);
        scales = Vectors.map(spheres.units, own -> Math.sqrt(own != 0 ? own : unit));

        Terms terms = new Terms(equations);
        Terms objective = new Terms(List.of(problem.objective()));
        ofEquations = new Pattern(order, Arrays.stream(terms.keys));
        pattern = new Pattern(order, LongStream.concat(Arrays.stream(terms.keys), Arrays.stream(objective.keys)));
        starts = terms.starts;
        values = terms.values;
        entries = Arrays.stream(terms.keys).mapToInt(ofEquations::entry).toArray();
        inSlack = IntStream.range(0, ofEquations.count())
                .map(e -> pattern.entry(Pattern.key(ofEquations.rows[e], ofEquations.columns[e])))
                .toArray();
        norms = new double[constraintOf.length];
        rightHandSide = new double[norms.length];
        for (int k = 0; k < norms.length; k++) {
            for (int p = starts[k]; p < starts[k + 1]; p++) {
                norms[k] = Math.hypot(norms[k], Math.sqrt(ofEquations.times(entries[p])) * values[p]);
            }
            for (int p = starts[k]; p < starts[k + 1]; p++) {
                values[p] /= norms[k];
            }
            rightHandSide[k] = given[constraintOf[k]] / norms[k];
        }
        traces = apply(Arrays.copyOf(Vectors.filled(order, 1), ofEquations.count()));
        inCone = IntStream.range(0, order)
                .mapToDouble(i -> stack.free.get(i) ? 0 : 1)
                .toArray();
        cost = new double[pattern.count()];
        for (int p = 0; p < objective.keys.length; p++) {
            cost[pattern.entry(objective.keys[p])] += objective.values[p];
        }
        double size = Math.sqrt(2.0 / order) * Vectors.norm(cost);
        costUnit = size > 0 ? size : 1;
        Arrays.setAll(cost, e -> cost[e] / costUnit);
    }

    /** Some matrices' entries in the stack and its units, one matrix after another. */
    private final class Terms {
        final int[] starts;
        final long[] keys;
        final double[] values;

        Terms(List<BlockMatrix> matrices) {
            int[] ends = new int[matrices.size() + 1];
            LongStream.Builder places = LongStream.builder();
            DoubleStream.Builder numbers = DoubleStream.builder();
            for (int k = 0; k < matrices.size(); k++) {
                int next = k + 1;
                ends[next] = ends[k];
                stack.spread(matrices.get(k), (i, j, value) -> {
                    places.add(Pattern.key(i, j));
                    numbers.add(value * scales[i] * scales[j]);
                    ends[next]++;
                });
            }
            starts = ends;
            keys = places.build().toArray();
            values = numbers.build().toArray();
        }
    }

    /** Returns the size of W's entries that the equations suggest, or else the spheres. */
    private double typicalUnit(List<BlockMatrix> equations) {
        return IntStream.range(0, equations.size())
                .filter(k -> given[constraintOf[k]] != 0)
                .mapToDouble(k -> Math.abs(given[constraintOf[k]])
                        / Math.sqrt(equations.get(k).dot(equations.get(k))))
                .average()
                .orElseGet(() -> Arrays.stream(spheres.units)
                        .filter(unit -> unit != 0)
                        .average()
                        .orElse(1));
    }

    boolean hasOnlySpheres() {
        return spheres.sizes.length == given.length;
    }

    int equations() {
        return norms.length;
    }

    /** Returns the multiplications of {@link #apply}. */
    int terms() {
        return values.length;
    }

    /** Returns the equations' left-hand sides, for a matrix on their pattern. */
    double[] apply(double[] w) {
        double[] sums = new double[equations()];
        for (int k = 0; k < sums.length; k++) {
            for (int p = starts[k]; p < starts[k + 1]; p++) {
                sums[k] += ofEquations.times(entries[p]) * values[p] * w[entries[p]];
            }
        }
        return sums;
    }

    /** Writes a combination of the equations, on their pattern. */
    void adjoint(double factor, double[] y, double[] sum) {
        Arrays.fill(sum, 0);
        for (int k = 0; k < y.length; k++) {
            for (int p = starts[k]; p < starts[k + 1]; p++) {
                sum[entries[p]] += factor * y[k] * values[p];
            }
        }
    }

    double traceOfCost() {
        return Arrays.stream(cost, 0, order).sum();
    }

    /** Returns a slack plus a multiple of the identity, which leaves the free variables alone. */
    double[] shifted(double[] slack, double shift) {
        double[] sum = slack.clone();
        Vectors.addScaled(sum, 0, shift, inCone, 0, order);
        return sum;
    }

    /** Returns C less a combination of the equations. */
    double[] slack(double[] y) {
        double[] sum = new double[inSlack.length];
        adjoint(1, y, sum);
        double[] slack = cost.clone();
        for (int e = 0; e < sum.length; e++) {
            slack[inSlack[e]] -= sum[e];
        }
        return slack;
    }

    /** Returns, for each row of R, the squared length of the equations' derivatives by it, given the rows' own. */
    double[] sensitivities(double[] squares) {
        double[] sums = new double[order];
        for (int p = 0; p < values.length; p++) {
            int i = ofEquations.rows[entries[p]];
            int j = ofEquations.columns[entries[p]];
            sums[i] += values[p] * values[p] * squares[j];
            sums[j] += i == j ? 0 : values[p] * values[p] * squares[i];
        }
        return sums;
    }

    /** Returns the equations' residual as DIMACS measures it. */
    double error(double[] residual) {
        return Vectors.norm(Vectors.times(residual, norms)) / (1 + Vectors.maxAbs(given));
    }

    /** Returns the given problem's X for RRᵀ + shift·I. */
    BlockMatrix primal(double[][] r, double shift) {
        double[][] rows = new double[order][r.length];
        for (int i = 0; i < order; i++) {

            for (int c = 0; c < r.length; c++) {
                rows[i][c] = scales[i] * r[c][i];
            }
        }
        return stack.point(rows, Vectors.map(scales, scale -> shift * scale * scale));
    }

    /** Returns its y, for the multipliers of the equations and of the spheres. */
    SparseVector dual(double[] ofRows, double[] ofSpheres) {
        double[] y = new double[given.length];
        for (int k = 0; k < ofRows.length; k++) {
            y[constraintOf[k]] = costUnit * ofRows[k] / norms[k];
        }
        for (int s = 0; s < spheres.sizes.length; s++) {
            y[spheres.constraints[s]] = costUnit * ofSpheres[s] * spheres.sizes[s] / given[spheres.constraints[s]];
        }
        return SparseVector.of(y);
    }
}
