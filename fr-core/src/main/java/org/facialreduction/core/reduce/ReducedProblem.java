package org.facialreduction.core.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.LinearMap;
import org.facialreduction.core.sparse.Sparse;

/** Builds the problem on a certificate's face. It depends on the original problem and the certificate alone. */
public final class ReducedProblem {
    private final Kernels kernels;
    private final Problem problem;
    private final Coordinates from;
    private final Coordinates to;
    private final LinearMap map;
    private final double[] ones;

    private ReducedProblem(Kernels kernels, Problem problem, Certificate certificate) {
        this.kernels = kernels;
        this.problem = problem;
        from = new Coordinates(problem.blocks());
        ones = from.ones();
        boolean dual = certificate.side() == Side.DUAL;
        List<Basis> bases = new ArrayList<>();
        List<Block> blocks = new ArrayList<>();
        Iterator<Basis> cones = certificate.face().bases().iterator();
        for (Block block : problem.blocks()) {
            Basis basis = block.isCone()
                    ? cones.next()
                    : dual && !certificate.chain().isEmpty()
                            ? Basis.builder(block.size(), 0).build()
                            : Basis.identity(block.size());
            bases.add(basis);
            int rank = basis.columns();
            if (rank > 0) {
                blocks.add(
                        !block.isCone()
                                ? block
                                : block.isDiagonal() ? Block.nonnegative(rank) : Block.semidefinite(rank));
            }
        }
        to = new Coordinates(List.copyOf(blocks));
        map = map(bases, dual);
    }

    /** Returns the reduced problem; for an empty feasible set, the problem itself. */
    public static Problem of(Kernels kernels, Problem problem, Certificate certificate) {
        if (certificate.status() == Status.INFEASIBLE) {
            return problem;
        }
        ReducedProblem reduced = new ReducedProblem(kernels, problem, certificate);
        boolean shrinks = !certificate.chain().isEmpty();
        Problem.Builder builder = Problem.builder(shrinks ? reduced.to.blocks : problem.blocks());
        double[] b = problem.rightHandSide();
        for (SparseVector direction : certificate.substitution().directions()) {
            BlockMatrix matrix = !shrinks && direction.entryCount() == 1 && direction.value(0) == 1
                    ? problem.constraints().get(direction.index(0))
                    : reduced.restrict(reduced.combine(0, 1, direction));
            builder.constrain(matrix, dot(direction, b));
        }
        SparseVector origin = certificate.substitution().origin();
        return builder.minimize(shrinks ? reduced.restrict(reduced.combine(1, -1, origin)) : problem.objective())
                .build();
    }

    /** Returns bᵀy, and an exact zero where its terms cancel. */
    static double dot(SparseVector y, double[] b) {
        Accumulator sum = new Accumulator();
        for (int k = 0; k < y.entryCount(); k++) {
            sum.add(0, y.value(k) * b[y.index(k)]);
        }
        return sum.finish().get(0);
    }

    /** Returns V on the primal side. A slack that is VRVᵀ has R on its pivots, so the dual side selects those. */
    private LinearMap map(List<Basis> bases, boolean dual) {
        Accumulator[] rows = new Accumulator[from.layout.order()];
        Arrays.setAll(rows, i -> new Accumulator());
        int next = 0;
        for (int b = 0; b < bases.size(); b++) {
            Basis basis = bases.get(b);
            if (basis.columns() == 0) {
                continue;
            }
            int start = to.start(next++);
            int[] pivots = basis.pivots().orElseThrow();
            for (int k = 0; k < basis.entryCount(); k++) {
                if (!dual || pivots[basis.column(k)] == basis.row(k)) {
                    rows[from.start(b) + basis.row(k)].add(start + (long) basis.column(k), basis.value(k));
                }
            }
        }
        Sparse[] finished = Arrays.stream(rows).map(Accumulator::finish).toArray(Sparse[]::new);
        return new LinearMap(finished, to.layout.order(), from.layout.blockOfIndex());
    }

    private Sparse combine(double weightOfObjective, double sign, SparseVector y) {
        if (weightOfObjective == 0 && y.entryCount() == 1) {
            return from.toSparse(problem.constraints().get(y.index(0)), sign * y.value(0), ones, 0);
        }
        Accumulator sum = new Accumulator();
        if (weightOfObjective != 0) {
            sum.add(weightOfObjective, from.toSparse(problem.objective(), 1, ones, 0));
        }
        for (int k = 0; k < y.entryCount(); k++) {
            sum.add(sign * y.value(k), from.toSparse(problem.constraints().get(y.index(k)), 1, ones, 0));
        }
        return sum.finish();
    }

    private BlockMatrix restrict(Sparse matrix) {
        return to.toMatrix(map.congruence(kernels, matrix), 1, ones);
    }
}
