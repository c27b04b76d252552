package org.facialreduction.core.face.oracle;

import java.util.BitSet;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The exposing vectors that can be read off exact data. Floating point alone fails on the long chains that sums of
 * squares produce; these steps follow them without error.
 */
final class Sieve {
    private Sieve() {}

    static Optional<Oracles.Answer> ask(OracleInput input) {
        return input.ofExactRows(stage -> stage.side() == Side.DUAL ? zeroDiagonal(stage) : diagonalRows(stage));
    }

    /** Dual side: a signed entry of the slack that is zero whatever y is. */
    private static Optional<Finding.Exposure> zeroDiagonal(Stage stage) {
        BitSet zero = new BitSet();
        for (int i = 0; i < stage.layout().order(); i++) {
            zero.set(i, stage.layout().isSigned(i, i));
        }
        for (Sparse row : stage.rows()) {
            for (int k = 0; k < row.size(); k++) {
                if (row.isOnDiagonal(k)) {
                    zero.clear(row.row(k));
                }
            }
        }
        Accumulator w = new Accumulator();
        for (int i = zero.nextSetBit(0); i >= 0; i = zero.nextSetBit(i + 1)) {
            w.add(Sparse.key(i, i), 1);
        }
        return exposure(stage, w.finish(), zero);
    }

    /** Primal side: the rows that have only signed entries, all of one sign, −bᵢ included. */
    private static Optional<Finding.Exposure> diagonalRows(Stage stage) {
        BitSet zero = new BitSet();
        Accumulator y = new Accumulator();
        for (int i = 0; i < stage.rows().size(); i++) {
            Sparse row = stage.rows().get(i);
            int k = 0;
            while (k < row.size()
                    && stage.layout().isSigned(row.row(k), row.column(k))
                    && row.value(k) * Math.signum(row.value(0)) > Tolerances.DEPENDENT_IF_EXACT) {
                k++;
            }
            if (k > 0 && k == row.size()) {
                y.add(i, Math.signum(row.value(0)) / Fractions.powerOfTwo(row.maxAbs()));
                for (int e = 0; e < k; e++) {
                    zero.set(row.row(e));
                }
            }
        }
        return exposure(stage, y.finish(), zero);
    }

    private static Optional<Finding.Exposure> exposure(Stage stage, Sparse vector, BitSet zero) {
        return zero.isEmpty()
                ? Optional.empty()
                : Optional.of(Finding.Exposure.of(stage, vector, Cut.without(stage.layout(), zero::get), 0));
    }
}
