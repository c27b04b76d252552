package org.facialreduction.core.reduce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;

/**
 * Takes the entries that one constraint fixes out of all the others. On the face of an assignment problem that undoes
 * most of the fill, since what an eliminated coordinate spreads over is largely fixed to zero.
 */
final class FixedEntries {
    private FixedEntries() {}

    /** Returns the sources of a primal stage's rows after that substitution. */
    static List<Sparse> substitute(Stage stage) {
        int t = stage.layout().order() - 1;
        Map<Long, Integer> fixedBy = new HashMap<>();
        for (int i = 0; i < stage.rows().size(); i++) {
            Sparse row = stage.rows().get(i);
            if (row.firstOfRow(t) == 1) {
                fixedBy.put(row.keyAt(0), i);
            }
        }
        List<Sparse> sources = new ArrayList<>();
        for (int i = 0; i < stage.rows().size(); i++) {
            Sparse row = stage.rows().get(i);
            Accumulator weights = new Accumulator().add(i, 1);
            for (int k = 0; k < row.size(); k++) {
                int other = fixedBy.getOrDefault(row.keyAt(k), i);
                weights.add(
                        other,
                        other == i ? 0 : -row.value(k) / stage.rows().get(other).value(0));
            }
            sources.add(Sparse.combine(weights.finish(), stage.sources()));
        }
        return sources;
    }
}
