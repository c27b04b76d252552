package org.facialreduction.core.presolve;

import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.check.ExactVector;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.presolve.lift.ChainSearch;
import org.facialreduction.core.presolve.lift.ChainWalk;
import org.facialreduction.core.presolve.lift.Expansion;
import org.facialreduction.core.presolve.lift.WayBack;

/** The restriction of one side to a face, with the substitution that follows it. A proof of infeasibility changes nothing. */
record Restricting(
        Kernels kernels,
        Problem source,
        Transform.Restriction restriction,
        Certificate.Substitution substitution,
        Problem result,
        double offset)
        implements Link {
    @Override
    public List<Transform> transforms() {
        return List.of(restriction, substitution);
    }

    /** Returns whether the result has a smaller cone. */
    boolean shrinks() {
        return !restriction.chain().isEmpty() && restriction.status() != Status.INFEASIBLE;
    }

    @Override
    public boolean keeps(Side side) {
        return side == restriction.side() || !shrinks();
    }

    @Override
    public BlockMatrix primal(BlockMatrix x) {
        return shrinks() ? new Expansion(kernels, source.blocks(), restriction).point(x) : x;
    }

    @Override
    public SparseVector dual(SparseVector y) {
        return substituted(substitution.origin().toArray(), y);
    }

    @Override
    public SparseVector dualRay(SparseVector y) {
        return substituted(new double[source.constraints().size()], y);
    }

    private SparseVector substituted(double[] sum, SparseVector y) {
        for (int j = 0; j < y.entryCount(); j++) {
            SparseVector direction = substitution.directions().get(y.index(j));
            for (int k = 0; k < direction.entryCount(); k++) {
                sum[direction.index(k)] += y.value(j) * direction.value(k);
            }
        }
        return SparseVector.of(sum);
    }

    @Override
    public WayBack undo(Solution solution) {
        BlockMatrix x = primal(solution.x());
        SparseVector y = dual(solution.y());
        if (!shrinks()) {
            return WayBack.exact(source, x, y);
        }
        return Block.Nonsymmetric.isIn(source)
                ? new ChainSearch(kernels, source, restriction, x, y)
                : new ChainWalk(kernels, source, restriction, x, y);
    }

    @Override
    public Witness exactly(Witness point) {
        if (point instanceof BlockMatrix x) {
            return shrinks() ? new Expansion(kernels, source.blocks(), restriction).exactPoint(x) : x;
        }
        SparseVector z = (SparseVector) point;
        Rational[] y =
                ExactVector.of(substitution.origin()).dense(source.constraints().size());
        for (int j = 0; j < z.entryCount(); j++) {
            ExactVector.of(substitution.directions().get(z.index(j))).addTo(y, z.exactValue(j));
        }
        SparseVector.Builder sum = SparseVector.builder(y.length);
        IntStream.range(0, y.length).forEach(i -> sum.add(i, y[i]));
        return sum.build();
    }
}
