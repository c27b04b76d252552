package org.facialreduction.core.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Certificate;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** The faces along a chain, held as one orthonormal basis per block in which each direction knows how long it stays. */
final class NestedFaces {
    private final Kernels kernels;
    private final List<Block> blocks;

    /** By block: the directions, as columns; empty for scalars, which are their own. */
    private final Matrix[] directions;

    /** By block and direction: the number of steps that it survives, or −1 in a free block. */
    private final int[][] lifetimes;

    NestedFaces(Kernels kernels, List<Block> blocks, List<Certificate.Step> chain) {
        this.kernels = kernels;
        this.blocks = blocks;
        this.directions = new Matrix[blocks.size()];
        this.lifetimes = new int[blocks.size()][];
        int cone = 0;
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            directions[b] = Matrix.identity(block.isDiagonal() ? 0 : block.size());
            lifetimes[b] = new int[block.size()];
            Arrays.fill(lifetimes[b], block.isCone() ? chain.size() : -1);
            if (block.isCone()) {
                List<Cut> cuts = cuts(chain, cone++);
                if (block.isDiagonal()) {
                    followScalars(lifetimes[b], cuts);
                } else {
                    followMatrix(directions[b], lifetimes[b], cuts);
                }
            }
        }
    }

    private record Cut(int step, Basis kernel) {}

    private static List<Cut> cuts(List<Certificate.Step> chain, int cone) {
        List<Cut> cuts = new ArrayList<>();
        for (int step = 0; step < chain.size(); step++) {
            Basis kernel = chain.get(step).kernels().get(cone);
            if (kernel != null) {
                cuts.add(new Cut(step, kernel));
            }
        }
        return cuts;
    }

    private static void followScalars(int[] lifetimes, List<Cut> cuts) {
        int[] alive = Vectors.range(0, lifetimes.length);
        int forEver = lifetimes[0];
        for (Cut cut : cuts) {
            int[] survivors = new int[cut.kernel().columns()];
            for (int scalar : alive) {
                lifetimes[scalar] = cut.step();
            }
            for (int k = 0; k < cut.kernel().entryCount(); k++) {
                int scalar = alive[cut.kernel().row(k)];
                survivors[cut.kernel().column(k)] = scalar;
                lifetimes[scalar] = forEver;
            }
            alive = survivors;
        }
    }

    /** Turns the leading directions, step by step, so that fewer and fewer of them span the face. */
    private void followMatrix(Matrix q, int[] lifetimes, List<Cut> cuts) {
        Matrix coordinates = Matrix.identity(q.rows()); // of the face's own basis, in the leading directions
        for (Cut cut : cuts) {
            int before = cut.kernel().rows();
            int after = cut.kernel().columns();
            Matrix kernel = kernels.times(coordinates, Matrices.of(cut.kernel()));
            Matrix square = Matrix.wrap(before, before, Arrays.copyOf(kernel.data(), before * before));
            Backend.Qr qr = kernels.backend().qr(square);
            double[] turned =
                    kernels.times(Matrices.columns(q, 0, before), qr.q()).data();
            System.arraycopy(turned, 0, q.data(), 0, turned.length);
            coordinates = Matrices.select(qr.r(), Vectors.range(0, after), Vectors.range(0, after));
            Arrays.fill(lifetimes, after, before, cut.step());
        }
    }

    /** Returns the orthogonal projector on the face that this many steps leave; it is zero in the free blocks. */
    BlockDiagonal after(int steps) {
        return projector(steps, Integer.MAX_VALUE);
    }

    /** Returns the orthogonal projector on the directions that one step, counted from 0, exposes. */
    BlockDiagonal exposedBy(int step) {
        return projector(step, step);
    }

    /** Returns the identity on the free blocks. */
    BlockDiagonal free() {
        return projector(-1, -1);
    }

    private BlockDiagonal projector(int shortest, int longest) {
        return new BlockDiagonal(kernels, blocks, b -> {
            double[] chosen = Arrays.stream(lifetimes[b])
                    .mapToDouble(life -> life >= shortest && life <= longest ? 1 : 0)
                    .toArray();
            return blocks.get(b).isDiagonal()
                    ? Matrix.wrap(chosen.length, 1, chosen)
                    : kernels.gram(
                            Matrices.scaleColumns(directions[b].copy(), chosen).transpose());
        });
    }
}
