package org.facialreduction.core.presolve.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Transform;
import org.facialreduction.check.ExactVector;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/** The linear map from a reduced problem's X to the original's space, by a restriction that is known to fit. */
public final class Expansion {
    private final Kernels kernels;
    private final List<Block> blocks;

    /** One for each block of the reduced problem. */
    private final List<Spread> spreads = new ArrayList<>();

    /** The original block that a reduced one comes from, and the columns that it is spread over. */
    private record Spread(int block, Basis basis) {}

    public Expansion(Kernels kernels, List<Block> blocks, Transform.Restriction restriction) {
        this.kernels = kernels;
        this.blocks = blocks;
        Iterator<Basis> bases = restriction.face().bases().iterator();
        boolean primal = restriction.side() == Side.PRIMAL;
        for (int b = 0; b < blocks.size(); b++) {
            if (blocks.get(b).isCone()) {
                Basis basis = bases.next();
                if (basis.columns() > 0) {
                    spreads.add(new Spread(b, primal ? basis : pivotsOf(basis)));
                }
            } else if (primal || restriction.chain().isEmpty()) {
                spreads.add(new Spread(b, Basis.identity(blocks.get(b).size())));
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

    /** Undoes {@link #point} for a matrix on the face: returns its submatrix on the pivots, which has the given blocks. */
    public BlockMatrix restrict(BlockMatrix x, List<Block> reducedBlocks) {
        BlockMatrix.Builder r = BlockMatrix.builder(reducedBlocks);
        for (int b = 0; b < spreads.size(); b++) {
            Spread spread = spreads.get(b);
            int[] pivots = spread.basis.pivots().orElseThrow();
            for (int i = 0; i < pivots.length; i++) {
                int end = reducedBlocks.get(b).isDiagonal() ? i + 1 : pivots.length;
                for (int j = i; j < end; j++) {
                    r.add(b, i, j, x.get(spread.block, pivots[i], pivots[j]));
                }
            }
        }
        return r.build();
    }

    /** Returns X for the reduced problem's R: after a primal reduction VRVᵀ, or Vr in a block of scalars. */
    public BlockMatrix point(BlockMatrix reduced) {
        BlockMatrix.Builder x = BlockMatrix.builder(blocks);
        BlockMatrix rest = reduced.remainder();
        BitSet listed = new BitSet();
        IntStream.range(0, rest.entryCount()).forEach(k -> listed.set(rest.block(k)));
        for (int b = 0; b < spreads.size(); b++) {
            int block = spreads.get(b).block;
            Basis v = spreads.get(b).basis;
            if (blocks.get(block).isDiagonal()) {
                for (int k = 0; k < v.entryCount(); k++) {
                    x.add(block, v.row(k), v.row(k), v.value(k) * reduced.get(b, v.column(k), v.column(k)));
                }
                continue;
            }
            Optional<double[][]> factor = listed.get(b) ? Optional.empty() : reduced.factor(b);
            if (factor.isPresent()) {
                x.addFactor(block, times(v, factor.get()));
                continue;
            }
            Matrix r = Matrix.zeros(v.columns(), v.columns());
            double[][] rows = reduced.toArray(b);
            for (int i = 0; i < rows.length; i++) {
                System.arraycopy(rows[i], 0, r.data(), i * rows.length, rows.length);
            }
            Matrix spread = v.rows() == v.entryCount() && v.equals(Basis.identity(v.rows()))
                    ? r
                    : kernels.expand(r, Matrices.of(v));
            for (int i = 0; i < spread.rows(); i++) {
                for (int j = i; j < spread.rows(); j++) {
                    x.add(block, i, j, spread.get(j, i));
                }
            }
        }
        return x.build();
    }

    private static double[][] times(Basis v, double[][] factor) {
        double[][] rows = new double[v.rows()][factor[0].length];
        for (int k = 0; k < v.entryCount(); k++) {
            Vectors.addScaled(rows[v.row(k)], v.value(k), factor[v.column(k)]);
        }
        return rows;
    }

    /** Returns what {@link #point} does, in fractions. */
    public BlockMatrix exactPoint(BlockMatrix reduced) {
        BlockMatrix.Builder x = BlockMatrix.builder(blocks);
        for (int b = 0; b < spreads.size(); b++) {
            int block = spreads.get(b).block;
            Basis v = spreads.get(b).basis;
            if (blocks.get(block).isDiagonal()) {
                for (int k = 0; k < v.entryCount(); k++) {
                    x.add(
                            block,
                            v.row(k),
                            v.row(k),
                            v.exactValue(k).times(reduced.getExact(b, v.column(k), v.column(k))));
                }
                continue;
            }
            Rational[][] half = new Rational[v.rows()][];
            Arrays.setAll(half, i -> ExactVector.zeros(v.columns()));
            for (int k = 0; k < v.entryCount(); k++) {
                for (int j = 0; j < v.columns(); j++) {
                    half[v.row(k)][j] =
                            half[v.row(k)][j].plus(v.exactValue(k).times(reduced.getExact(b, v.column(k), j)));
                }
            }
            for (int k = 0; k < v.entryCount(); k++) {
                for (int i = 0; i <= v.row(k); i++) {
                    x.add(block, i, v.row(k), half[i][v.column(k)].times(v.exactValue(k)));
                }
            }
        }
        return x.build();
    }
}
