package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;

/**
 * Finds units in which each row's entries are of one size, by relaxing the exponents pᵢ of the coordinates: the least
 * squares of Curtis and Reid, Σ w·(e + pᵢ + pⱼ − mean of the row)² over entries (i, j) with exponent e. An entry that
 * stays far below its row's mean loses its weight w, and round-off has none.
 */
final class Balance {
    /** The weights of b or C beside the constraints: one under which the matrices decide, and one under which they do. */
    static final List<Double> WEIGHTS_OF_DATA = List.of(0.125, 8.0);

    /** An entry so many binary digits below its row's mean begins to lose its weight. */
    private static final double OUTLIER = 3;

    /** Relaxation ends when no exponent moves by more than this, or after so many visits to entries. */
    private static final double SETTLED = 2e-3;

    private static final double MOST_VISITS = 6e5;

    /** However large the problem, there are up to so many sweeps. */
    private static final int LEAST_SWEEPS = 10;

    /** A row gives this many entries for each coordinate at most, besides its diagonal. */
    private static final int SAMPLE = 2;

    /** The most binary digits between a unit and the median. */
    private static final int RANGE = 100;

    private record Entry(int first, int second, double exponent, double weight) {}

    private final List<Entry[]> rows = new ArrayList<>();
    private final Cone[] cones;
    private final int[] offsets;
    private final double[] exponents;
    private int entries;

    private Balance(Problem problem) {
        cones = problem.blocks().stream().map(Cone::of).toArray(Cone[]::new);
        offsets = new int[cones.length + 1];
        for (int b = 0; b < cones.length; b++) {
            offsets[b + 1] = Math.addExact(offsets[b], cones[b].size());
        }
        exponents = new double[offsets[cones.length] + 1];
    }

    /** Returns dᵢ by block. The primal side's rows are (Aᵢ, bᵢ); the dual side's are the Aᵢ and C. */
    static double[][] of(Problem problem, Side side, double weightOfData, double[] ownNorms, Limits limits) {
        Balance balance = new Balance(problem);
        double[] b = problem.rightHandSide();
        int t = balance.exponents.length - 1;
        boolean gap = limits.accuracy().isPresent()
                || IntStream.range(0, b.length)
                        .allMatch(i -> hasGap(problem.constraints().get(i), ownNorms[i]));
        double[] floors = Arrays.stream(ownNorms)
                .map(norm -> gap ? limits.roundOff(norm) : 0)
                .toArray();
        List<Double> ratios = new ArrayList<>();
        for (int i = 0; i < b.length; i++) {
            List<Entry> row = balance.sample(problem.constraints().get(i), floors[i], 1);
            if (side == Side.PRIMAL && !row.isEmpty() && Math.abs(b[i]) > floors[i]) {
                ratios.add((row.get(0).exponent - log2(b[i])) / 2);
                row.add(new Entry(t, t, log2(b[i]), weightOfData));
            }
            balance.add(row);
        }
        if (side == Side.DUAL) {
            balance.add(balance.sample(problem.objective(), floors[b.length], Math.max(1, weightOfData)));
        }
        Collections.sort(ratios);
        balance.exponents[t] = ratios.isEmpty() ? 0 : ratios.get(ratios.size() / 2);
        if (weightOfData > 1 || !gap) {
            balance.relax(Double.POSITIVE_INFINITY); // the problem's own units do not get the first word on outliers
        }
        balance.relax(OUTLIER);
        return balance.scales();
    }

    private static boolean hasGap(BlockMatrix a, double norm) {
        for (int k = 0; k < a.entryCount(); k++) {
            double size = Math.abs(a.value(k));
            if (size < Limits.TOP_OF_GAP * norm && size > Limits.BACKWARD_ERROR * norm) {
                return false;
            }
        }
        return true;
    }

    private List<Entry> sample(BlockMatrix a, double floor, double weight) {
        List<Entry> row = new ArrayList<>();
        int stride = 1 + a.entryCount() / SAMPLE / exponents.length;

        int wait = rows.size() % stride;
        for (int k = 0; k < a.entryCount(); k++) {
            wait = wait == 0 ? stride - 1 : wait - 1;
            if ((wait == 0 || a.row(k) == a.column(k)) && Math.abs(a.value(k)) > floor) {
                row.add(new Entry(
                        unknown(a.block(k), a.row(k)), unknown(a.block(k), a.column(k)), log2(a.value(k)), weight));
            }
        }
        return row;
    }

    private void add(List<Entry> row) {
        if (row.size() > 1) {
            rows.add(row.toArray(Entry[]::new));
            entries += row.size();
        }
    }

    private int unknown(int block, int index) {
        return offsets[block] + cones[block].unitOf(index);
    }

    /** Takes Jacobi steps with Nesterov's momentum, which starts anew whenever it leads uphill. */
    private void relax(double outlier) {
        int n = exponents.length;
        double[] velocity = new double[n];
        double[] means = new double[rows.size()];
        double moved = 1;
        for (int sweep = 0, run = 0; moved > SETTLED && sweep < LEAST_SWEEPS + MOST_VISITS / (entries + n); sweep++) {
            double[] pull = new double[n];
            double[] stiffness = new double[n];
            for (int r = 0; r < means.length; r++) {
                means[r] = mean(
                        rows.get(r), sweep == 0 ? mean(rows.get(r), 0, Double.POSITIVE_INFINITY) : means[r], outlier);
                for (Entry entry : rows.get(r)) {
                    double deficit = means[r] - size(entry);
                    double weight = weight(entry, deficit, outlier);
                    pull[entry.first] += weight * deficit;
                    pull[entry.second] += weight * deficit;
                    stiffness[entry.first] += 2 * weight;
                    stiffness[entry.second] += 2 * weight;
                }
            }
            double along = 0;
            for (int i = 0; i < n; i++) {
                along += pull[i] * velocity[i];
            }
            run = along < 0 ? 0 : run + 1;
            double momentum = run / (run + 3.0);
            moved = 0;
            for (int i = 0; i < n; i++) {
                double step = Dense.ratio(pull[i], stiffness[i]);
                velocity[i] = momentum * velocity[i] + step;
                exponents[i] += momentum * velocity[i] + step;
                moved = Math.max(moved, Math.abs(velocity[i]));
            }
        }
    }

    /** Returns a row's mean exponent, with the weights that an earlier mean gives. */
    private double mean(Entry[] row, double earlier, double outlier) {
        double sum = 0;
        double total = 0;
        for (Entry entry : row) {
            double weight = weight(entry, earlier - size(entry), outlier);
            sum += weight * size(entry);
            total += weight;
        }
        return sum / total;
    }

    private double size(Entry entry) {
        return entry.exponent + exponents[entry.first] + exponents[entry.second];
    }

    private static double weight(Entry entry, double deficit, double outlier) {
        double share = deficit > outlier ? outlier * outlier / (deficit * deficit) : 1;
        return entry.weight * share * share;
    }

    private double[][] scales() {
        double[] sorted = Arrays.copyOf(exponents, exponents.length - 1);
        Arrays.sort(sorted);
        double[][] scales = new double[cones.length][];
        for (int b = 0; b < scales.length; b++) {
            scales[b] = new double[cones[b].size()];
            for (int i = 0; i < scales[b].length; i++) {
                long exponent = Math.round(exponents[unknown(b, i)] - sorted[sorted.length / 2]);
                scales[b][i] = Math.scalb(1.0, (int) Math.max(-RANGE, Math.min(RANGE, exponent)));
            }
        }
        return scales;
    }

    private static double log2(double x) {
        return Math.log(Math.abs(x)) / Math.log(2);
    }
}
