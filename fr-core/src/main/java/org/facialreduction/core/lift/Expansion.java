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
import org.facialreduction.spi.Matrix;

/** The linear part of a lift: puts the reduced problem's X and y in the original's spaces. */
final class Expansion {
    private final Kernels kernels;
    private final Problem problem;
    private final Certificate certificate;

    /** By original block: the columns that its reduced block is spread over; none if it has no reduced block. */
    private final List<Basis> spreads = new ArrayList<>();

    Expansion(Kernels kernels, Problem problem, Certificate certificate) {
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

    BlockDiagonal point(BlockMatrix reduced) {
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
            return kernels.expand(r, dense(v));
        }
        Matrix scalars = BlockDiagonal.zeros(block);
        for (int k = 0; k < v.entryCount(); k++) {
            scalars.data()[v.row(k)] += v.value(k) * v.value(k) * r.data()[v.column(k)];
        }
        return scalars;
    }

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

    static Matrix dense(Basis basis) {
        Matrix matrix = Matrix.zeros(basis.rows(), basis.columns());
        for (int k = 0; k < basis.entryCount(); k++) {
            matrix.set(basis.row(k), basis.column(k), basis.value(k));
        }
        return matrix;
    }
}
