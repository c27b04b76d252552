package org.facialreduction.core.face.substitution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;

/**
 * Undoes the fill that one dense vector in a face causes. Where a coordinate is eliminated as w, every constraint with a
 * diagonal entry there gains a multiple of wwᵀ. One of them keeps it, and is subtracted from the others.
 */
final class SharedTerms {
    /** A row is dense if it has this many entries for each index. */
    private static final int DENSE = 4;

    /** The most dense rows that are subtracted. Each is compared with all the others. */
    private static final int MOST_KEPT = 8;

    /** A multiple beyond this, or below its inverse, would bury one constraint in another. */
    private static final double RANGE = 1e3;

    private SharedTerms() {}

    /** Returns the sources of a primal stage's rows after those subtractions; nothing if none halves a row. */
    static Optional<List<Sparse>> subtract(Stage stage) {
        List<Sparse> rows = stage.rows();
        List<Sparse> sources = new ArrayList<>(stage.sources());
        List<Integer> kept = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Sparse row = rows.get(i);
            boolean dense = row.size() > (long) DENSE * stage.layout().order();
            for (int k = 0; k < kept.size() && dense; k++) {
                OptionalDouble share = share(row, rows.get(kept.get(k)));
                if (share.isPresent()) {
                    sources.set(i, sources.get(i).plus(-share.getAsDouble(), sources.get(kept.get(k))));
                    dense = false;
                }
            }
            if (dense && kept.size() < MOST_KEPT) {
                kept.add(i);
            }
        }
        return sources.equals(stage.sources()) ? Optional.empty() : Optional.of(sources);
    }

    /** Returns the multiple of another row that cancels most of a row's entries, which is their median ratio. */
    private static OptionalDouble share(Sparse row, Sparse other) {
        double[] ratios = new double[row.size()];
        Arrays.setAll(ratios, k -> row.value(k) / other.get(row.keyAt(k)));
        Arrays.sort(ratios);
        double median = Fractions.tidy(ratios[ratios.length / 2]);
        boolean helps = Math.abs(median) < RANGE
                && Math.abs(median) > 1 / RANGE
                && 2 * row.plus(-median, other).size() < row.size();
        return helps ? OptionalDouble.of(median) : OptionalDouble.empty();
    }
}
