package org.facialreduction.core.face.oracle;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;

/**
 * The sums of rows that a permutation of the indices may exchange. The path starts at the identity, so it gives such rows one
 * multiplier, and can be followed on their sums alone. An assignment problem's thousand constraints have about ten.
 *
 * <p>The classes come from colour refinement, which may join rows that no symmetry exchanges. That does no harm on the primal
 * side: what any combination of the rows exposes, the rows expose.
 */
final class SymmetricRows {
    /** The sums repay their own path if there are this many rows for each. */
    private static final int LEAST_GAIN = 8;

    /** Colours that have not settled after this many rounds are on their way to telling all rows apart. */
    private static final int MOST_ROUNDS = 8;

    private final Stage stage;
    private final long[] ofRows;
    private long[] ofIndices;

    private SymmetricRows(Stage stage) {
        this.stage = stage;
        ofRows = new long[stage.rows().size()];
        ofIndices = new long[stage.layout().order()];
        ofIndices[ofIndices.length - 1] = 1; // t is like no other index
    }

    static Optional<Oracles.Answer> ask(OracleInput input) {
        Stage stage = input.given;
        boolean applies = stage.isExact()
                && stage.side() == Side.PRIMAL
                && !(input.outlook instanceof Finding.Outlook.Near)
                && stage.rows().size()
                        >= Math.max(
                                PathOracle.MANY_ROWS,
                                (long) Subspace.ROWS_PER_INDEX * stage.layout().order());
        return applies ? classes(stage).flatMap(classes -> follow(input, sums(stage, classes))) : Optional.empty();
    }

    /** Returns the classes, each as weights of 1 on its rows, if they are few. */
    static Optional<List<Sparse>> classes(Stage stage) {
        SymmetricRows colours = new SymmetricRows(stage);
        int before = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            colours.refine();
            Map<Long, Accumulator> classes = new LinkedHashMap<>();
            for (int i = 0; i < colours.ofRows.length; i++) {
                classes.computeIfAbsent(colours.ofRows[i], colour -> new Accumulator())
                        .add(i, 1);
                if (LEAST_GAIN * classes.size() > colours.ofRows.length) {
                    return Optional.empty();
                }
            }
            if (classes.size() == before) {
                return Optional.of(
                        classes.values().stream().map(Accumulator::finish).toList());
            }
            before = classes.size();
        }
        return Optional.empty();
    }

    /** Colours each row by its entries and their indices' colours, and then each index by the rows that use it. */
    private void refine() {
        long[] next = new long[ofIndices.length];
        for (int r = 0; r < ofRows.length; r++) {
            Sparse row = stage.rows().get(r);
            long colour = ofRows[r];
            for (int k = 0; k < row.size(); k++) {
                colour += scattered(entry(row, k) + ofIndices[row.row(k)] + ofIndices[row.column(k)]);
            }
            ofRows[r] = scattered(colour);
            for (int k = 0; k < row.size(); k++) {
                long use = entry(row, k) + ofRows[r];
                next[row.row(k)] += scattered(use + ofIndices[row.column(k)]);
                next[row.column(k)] += scattered(use + ofIndices[row.row(k)]);
            }
        }
        ofIndices = next;
    }

    private static long entry(Sparse row, int k) {
        return Double.doubleToRawLongBits(row.value(k)) + (row.isOnDiagonal(k) ? 1L << 20 : 0);
    }

    /** A hash whose sums stand for multisets: a round of MurmurHash3's finaliser, and one shift more. */
    private static long scattered(long x) {
        long y = (x ^ (x >>> 33)) * 0xFF51AFD7ED558CCDL;
        return y ^ (y >>> 33);
    }

    private static Stage sums(Stage stage, List<Sparse> classes) {
        List<Sparse> sums = new ArrayList<>();
        List<Sparse> sources = new ArrayList<>();
        for (Sparse weights : classes) {
            Sparse sum = Sparse.combine(weights, stage.rows());
            double factor = 1 / Fractions.powerOfTwo(sum.norm());
            sums.add(sum.times(factor));
            sources.add(weights.times(factor));
        }
        return Stage.of(stage.kernels(), Side.PRIMAL, stage.layout(), sums, sources)
                .independent();
    }

    /** Takes an exact face from the sums' path. Their interior point need not satisfy each row, and so is only a guess. */
    private static Optional<Oracles.Answer> follow(OracleInput input, Stage few) {
        SlaterTest slater = new SlaterTest(few, false);
        if (!RationalRounding.isRational(few) || slater.atOnce().isPresent()) {
            return Optional.empty(); // the next oracle finds that point among all the rows
        }
        Finding found = new PathOracle(input.run, slater, true).follow();
        if (found instanceof Finding.Interior interior) {
            return input.near(interior.point());
        }
        if (!(found instanceof Finding.Exposure exposure) || !exposure.cut().exact()) {
            return Optional.empty();
        }
        Finding.Outlook outlook = exposure.outlook() instanceof Finding.Outlook.More
                ? new Finding.Outlook.More(false) // the rows themselves may expose more in one step
                : exposure.outlook();
        Sparse vector = Sparse.combine(exposure.vector(), few.sources());
        return input.ofExactRows(stage -> Optional.of(
                Finding.Exposure.of(stage, vector, exposure.cut(), 0).with(outlook)));
    }
}
