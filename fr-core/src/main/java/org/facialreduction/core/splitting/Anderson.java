package org.facialreduction.core.splitting;

import java.util.Arrays;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/**
 * Anderson's acceleration of an iteration w ← w + f(w): the next point is the combination of the last few whose f should be
 * least. It is the second type, with Tikhonov's damping and the safeguard of Zhang, O'Donoghue and Boyd's SCS: a point that
 * turns out worse is replaced by the plain step.
 */
final class Anderson {
    /** The differences that are kept. */
    static final int MEMORY = 20;

    /** Beside the squares of the differences. */
    private static final double DAMPING = 1e-10;

    private final Space space;

    /** The differences of f, and those of the plain step's end w + f. */
    private final double[][] ofSteps = new double[MEMORY][];

    private final double[][] ofEnds = new double[MEMORY][];
    private final Matrix gram = Matrix.zeros(MEMORY, MEMORY);

    /** The products of those differences with the last f. */
    private final double[] products = new double[MEMORY];

    private double[] lastStep = new double[0];
    private double[] lastEnd = new double[0];
    private double lastNorm;

    /** The differences since the last restart; −1 before its first point. */
    private int count = -1;

    Anderson(Space space) {
        this.space = space;
    }

    /** Returns the point after w. It takes over both arrays. */
    double[] next(double[] w, double[] f) {
        double norm = Vectors.norm(f);
        if (count > 0 && !(norm <= lastNorm)) {
            count = -1;
            return lastEnd;
        }
        double[] end = Vectors.addScaled(w, 1, f);
        if (count >= 0) {
            remember(f, end);
        }
        count++;
        lastStep = f;
        lastEnd = end;
        lastNorm = norm;
        int size = Math.min(count, MEMORY);
        int[] kept = Vectors.range(0, size);
        double[] next = end.clone();
        space.countLoops(2.0 * MEMORY * w.length);
        space.kernels.backend().cholesky(Matrices.select(gram, kept, kept)).ifPresent(lower -> {
            double[] weights = Matrices.solveCholesky(lower, Arrays.copyOf(products, size));
            for (int k = 0; k < size; k++) {
                Vectors.addScaled(next, -weights[k], ofEnds[k]);
            }
        });
        return next;
    }

    /** The new differences take the arrays of the last point. Damping by the ends' keeps a drift at constant f from running away. */
    private void remember(double[] f, double[] end) {
        int slot = count % MEMORY;
        double[] step = Vectors.addScaled(lastStep, -1, f);
        ofSteps[slot] = step;
        ofEnds[slot] = Vectors.addScaled(lastEnd, -1, end);
        for (int k = 0; k < Math.min(count + 1, MEMORY); k++) {
            double product = Vectors.dot(ofSteps[k], step);
            products[k] = k == slot ? Vectors.dot(step, f) : products[k] - product;
            gram.set(k, slot, product);
            gram.set(slot, k, product);
        }
        gram.set(slot, slot, gram.get(slot, slot) + DAMPING * (gram.get(slot, slot) + Vectors.dot(lastEnd, lastEnd)));
    }
}
