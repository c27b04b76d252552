package org.facialreduction.core.face.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.face.stage.BlockCut;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Echelon;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;

/** Finds the constraints that are semidefinite, −bᵢ included, such as ⟨eeᵀ, X⟩ = 0. Each exposes its own range. */
final class SemidefiniteRows {
    /** A pivot this far below the largest entry belongs to a kernel too ill determined for the sieve. */
    private static final double CLEAR_PIVOT = 1e-4;

    /** Rows that look semidefinite but are not get this many separate tries. */
    private static final int TRIES = 20;

    private SemidefiniteRows() {}

    static Optional<Oracles.Answer> ask(OracleInput input) {
        return input.ofExactRows(stage -> stage.side() == Side.PRIMAL ? find(stage) : Optional.empty());
    }

    /** Returns the signs of the rows that look semidefinite. */
    static Sparse apparent(Stage stage) {
        Accumulator signs = new Accumulator();
        double[] diagonal = new double[stage.layout().order()];
        for (int i = 0; i < stage.rows().size(); i++) {
            signs.add(i, apparentSign(stage.layout(), stage.rows().get(i), diagonal));
        }
        return signs.finish();
    }

    private static Optional<Finding.Exposure> find(Stage stage) {
        Sparse all = apparent(stage);
        Optional<Finding.Exposure> found = all.isZero() ? Optional.empty() : expose(stage, all);
        for (int k = 0; found.isEmpty() && all.size() > 1 && k < Math.min(TRIES, all.size()); k++) {
            found = expose(stage, Sparse.single(all.index(k), all.value(k)));
        }
        return found;
    }

    /** Returns the sign that a row has if its principal minors of orders 1 and 2 allow one, and else 0. */
    private static double apparentSign(Layout layout, Sparse row, double[] zeros) {
        double sign = row.isZero() || !row.isOnDiagonal(0) ? 0 : Math.signum(row.value(0));
        int seen = 0;
        for (; sign != 0 && seen < row.size(); seen++) {
            if (row.isOnDiagonal(seen)) {
                zeros[row.row(seen)] = row.value(seen);
                sign = row.value(seen) * sign > 0 && layout.isSigned(row.row(seen), row.row(seen)) ? sign : 0;
            }
        }
        for (int k = 0; sign != 0 && k < row.size(); k++) {
            double limit = zeros[row.row(k)] * zeros[row.column(k)] * (1 + Tolerances.POLISHED);
            sign = row.value(k) * row.value(k) <= limit ? sign : 0;
        }
        for (int k = 0; k < seen; k++) {
            zeros[row.row(k)] = 0;
        }
        return sign;
    }

    private static Optional<Finding.Exposure> expose(Stage stage, Sparse y) {
        Layout layout = stage.layout();
        Sparse sum = Sparse.combine(y, stage.rows());
        double largest = sum.maxAbs();
        Blocks w = Blocks.of(layout, sum);
        Cut ofDiagonal = Cut.without(layout, i -> w.get(i, i) > CLEAR_PIVOT * largest);
        double[][] usage = stage.usage();
        List<BlockCut> cuts = new ArrayList<>();
        boolean exact = true;
        for (int b = 0; b < layout.blockCount(); b++) {
            int start = layout.start(b);
            if (!(layout.block(b) instanceof Psd)
                    || layout.hasScalars(b)
                    || sum.firstOfRow(start) == sum.firstOfRow(start + layout.size(b))) {
                cuts.add(ofDiagonal.blocks().get(b));
                continue;
            }
            Matrix part = w.part(layout.partOf(start));
            Echelon kernel = Echelon.ofKernel(stage.kernels(), part, usage[b], CLEAR_PIVOT * largest);
            Optional<Echelon> rounded = kernel.rounded(Tolerances.POLISHED);
            exact &= rounded.isPresent();
            cuts.add(rounded.orElse(kernel));
        }
        // W is definite on the coordinates that were eliminated, so it is semidefinite if it is zero on the kernel.
        Cut cut = new Cut(layout, cuts, exact);
        double residual = cut.kernel().congruence(stage.kernels(), sum).norm();
        return residual <= Tolerances.NEGLIGIBLE * sum.norm() && largest > Tolerances.DEPENDENT_IF_INEXACT
                ? Optional.of(Finding.Exposure.of(stage, y, cut, exact ? 0 : residual / sum.norm()))
                        .filter(found -> found.noise() <= Tolerances.NOISE_LIMIT)
                : Optional.empty();
    }
}
