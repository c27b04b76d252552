package org.facialreduction.core.lift;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.spi.Matrix;

/** The linear map from a reduced problem's X and y to the original's spaces, by a certificate that is known to fit. */
public final class Expansion {
    private final Kernels kernels;
    private final Problem problem;
    private final Certificate certificate;

    /** By original block: the columns that its reduced block is spread over; none if it has no reduced block. */
    private final List<Basis> spreads = new ArrayList<>();

    public Expansion(Kernels kernels, Problem problem, Certificate certificate) {
        this.kernels = kernels;
        this.problem = problem;
        this.certificate = certificate;
        List<Basis> bases = certificate.face().bases();
        boolean primal = certificate.side() == Side.PRIMAL;
        int cone = 0;
        for (Block block : problem.blocks()) {
            if (block.isCone()) {
                Basis basis = bases.get(cone++);
                spreads.add(primal ? basis : pivotsOf(basis));
            } else {
                boolean kept = primal || certificate.chain().isEmpty();
                spreads.add(
                        kept
                                ? Basis.identity(block.size())
                                : Basis.builder(block.size(), 0).build());
            }
        }
    }

    /** The reduced slack is the submatrix on the pivots, so its multiplier X belongs there. */
    private static Basis pivotsOf(Basis basis) {
        Basis.Builder selection = Basis.builder(basis.rows(), basis.columns());
        int[] pivots = basis.pivots().orElseThrow();
        for (int j = 0; j < pivots.length; j++) {
            selection.add(pivots[j], j, 1);
        }
        return selection.build();
    }

    /** Undoes {@link #point} for an X on the face: returns its submatrix on the pivots, which has the given blocks. */
    public BlockMatrix restrict(BlockMatrix x, List<Block> reducedBlocks) {
        BlockMatrix.Builder r = BlockMatrix.builder(reducedBlocks);
        int next = 0;
        for (int b = 0; b < spreads.size(); b++) {
            int[] pivots = spreads.get(b).pivots().orElseThrow();
            for (int i = 0; i < pivots.length; i++) {
                int end = reducedBlocks.get(next).isDiagonal() ? i + 1 : pivots.length;
                for (int j = i; j < end; j++) {
                    r.add(next, i, j, x.get(b, pivots[i], pivots[j]));
                }
            }
            next += pivots.length > 0 ? 1 : 0;
        }
        return r.build();
    }

    /** Returns X for the reduced problem's R: after a primal reduction, VRVᵀ. */
    public BlockDiagonal point(BlockMatrix reduced) {
        BlockDiagonal r = BlockDiagonal.of(kernels, reduced);
        Matrix[] parts = new Matrix[spreads.size()];
        int next = 0;
        for (int b = 0; b < parts.length; b++) {
            Block block = problem.blocks().get(b);
            parts[b] = spreads.get(b).columns() == 0
                    ? BlockDiagonal.zeros(block)
                    : spread(block, spreads.get(b), r.part(next++));
        }
        return new BlockDiagonal(kernels, problem.blocks(), b -> parts[b]);
    }

    private Matrix spread(Block block, Basis v, Matrix r) {
        if (!block.isDiagonal()) {
            return kernels.expand(r, Matrices.of(v));
        }
        Matrix scalars = BlockDiagonal.zeros(block);
        for (int k = 0; k < v.entryCount(); k++) {
            scalars.data()[v.row(k)] += v.value(k) * v.value(k) * r.data()[v.column(k)];
        }
        return scalars;
    }

    /** Returns y = origin + Σ zⱼ directionⱼ, for the reduced problem's z. */
    double[] multipliers(SparseVector reduced) {
        List<SparseVector> directions = certificate.substitution().directions();
        double[] y = certificate.substitution().origin().toArray();
        for (int j = 0; j < reduced.entryCount(); j++) {
            SparseVector direction = directions.get(reduced.index(j));
            for (int k = 0; k < direction.entryCount(); k++) {
                y[direction.index(k)] += reduced.value(j) * direction.value(k);
            }
        }
        return y;
    }
}
