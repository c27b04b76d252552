package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * A = LSLᵀ for a sparse symmetric matrix, where S is a diagonal of signs: Cholesky's factorisation if A is positive definite,
 * and one that exists in any order if A is quasi-definite (Vanderbei, 1995). The matrix is summed up in the factor's own memory.
 *
 * <p>Each supernode is a panel, stored row by row. Of the backend it uses only the product, so each entry is the textbook's sum
 * in some order, and {@link Rounding#ofProducts} holds for it. The engines borrow this class; nothing that they do reaches a proof.
 */
public final class SparseCholesky {
    /** From so many multiplications on, a product repays the call of the backend. */
    private static final int LARGE_PRODUCT = 4000;

    /** A panel's update is formed in strips of about so many columns. */
    private static final int STRIP = 2 * Supernodes.WIDEST;

    /** Decides on each pivot. */
    public interface Pivoting {
        /** Returns what takes the place of the pivot that elimination has left: zero takes its node out, and NaN gives up. */
        double entry(int node, double pivot);
    }

    private final Tools tools;
    private final int[] rank;
    private final int[] nodeOf;
    private final int[] supernodeOf;
    private final int[][] rows;
    private final int[] widths;
    private final double[][] panels;
    private final double[] signs;

    /** Takes all the pattern's nodes in the order of their elimination. The matrix starts as zero. */
    public SparseCholesky(Tools tools, Sparsity pattern, int[] sequence) {
        this.tools = tools;
        Supernodes supernodes = new Supernodes(pattern, sequence, tools.checkpoint());
        rank = supernodes.rank;
        supernodeOf = supernodes.supernodeOf;
        rows = supernodes.rows;
        widths = supernodes.widths;
        nodeOf = new int[rank.length];
        for (int node = 0; node < rank.length; node++) {
            nodeOf[rank[node]] = node;
        }
        signs = new double[rank.length];
        panels = new double[rows.length][];
        Arrays.setAll(panels, s -> new double[rows[s].length * widths[s]]);
    }

    /** Returns the room for a matrix whose pattern is a union of cliques; nothing if a dense factor is cheaper. */
    public static Optional<SparseCholesky> of(Tools tools, int order, List<int[]> cliques) {
        return tools.ordering()
                .of(order, cliques, List.of())
                .map(found -> new SparseCholesky(tools, new Sparsity(order, cliques, List.of()), found.sequence()));
    }

    /** Returns the number of entries in the factor. */
    public double entries() {
        return Arrays.stream(panels).mapToDouble(panel -> panel.length).sum();
    }

    /** Returns about the multiplications of a factorisation. */
    public double work() {
        return IntStream.range(0, rows.length)
                .mapToDouble(s -> panels[s].length / 2.0 * rows[s].length)
                .sum();
    }

    /** Sets the matrix to zero. */
    public void clear() {
        for (double[] panel : panels) {
            Arrays.fill(panel, 0);
        }
    }

    /** Adds to the entry of two nodes, which the pattern has, and so to its mirror image. */
    public void add(int first, int second, double value) {
        int j = Math.min(rank[first], rank[second]);
        panels[supernodeOf[j]][place(Math.max(rank[first], rank[second]), j)] += value;
    }

    /** Returns a node's diagonal entry, before the factorisation. */
    public double diagonal(int node) {
        return panels[supernodeOf[rank[node]]][place(rank[node], rank[node])];
    }

    private int place(int i, int j) {
        int s = supernodeOf[j];
        int[] own = rows[s];
        int row = i - own[0] < widths[s] ? i - own[0] : Arrays.binarySearch(own, widths[s], own.length, i);
        return row * widths[s] + j - own[0]; // negative outside the pattern
    }

    /** Overwrites the matrix with its factor, and returns false if the pivoting gave up. */
    public boolean factor(Pivoting pivoting) {
        double[] scratch = new double[Math.max(LARGE_PRODUCT, Supernodes.WIDEST * Supernodes.WIDEST)];
        for (int s = 0; s < rows.length; s++) {
            if (s % Supernodes.WIDEST == 0 || widths[s] > 1) {
                tools.checkpoint().run();
            }
            if (!factorPanel(s, pivoting, scratch)) {
                return false;
            }
            for (int from = widths[s], to; from < rows[s].length; from = to) {
                to = Math.min(rows[s].length, from + STRIP);
                subtract(rows[s], from, to, strip(s, from, to, scratch));
            }
        }
        return true;
    }

    /** Row k of the scratch is that of LS, and then the inverse of its diagonal entry. */
    private boolean factorPanel(int s, Pivoting pivoting, double[] signed) {
        double[] panel = panels[s];
        int w = widths[s];
        int first = rows[s][0];
        for (int k = 0; k < w; k++) {
            substitute(panel, k * w, k, signed, w);
            double pivot = panel[k * w + k];
            for (int t = 0; t < k; t++) {
                signed[k * w + t] = signs[first + t] * panel[k * w + t];
                pivot -= signed[k * w + t] * panel[k * w + t];
            }
            pivot = pivoting.entry(nodeOf[first + k], pivot);
            if (!Double.isFinite(pivot)) {
                return false;
            }
            signs[first + k] = Math.signum(pivot);
            panel[k * w + k] = pivot == 0 ? 1 : Math.sqrt(Math.abs(pivot));
            signed[k * w + k] = signs[first + k] / panel[k * w + k];
        }
        int at = w * w;
        for (; at + 4 * w <= panel.length; at += 4 * w) {
            substituteFour(panel, at, signed, w);
        }
        for (; at < panel.length; at += w) {
            substitute(panel, at, w, signed, w);
        }
        return true;
    }

    /** Turns the first entries of a panel's row into those of L. */
    private static void substitute(double[] panel, int at, int count, double[] signed, int w) {
        for (int k = 0; k < count; k++) {
            panel[at + k] = (panel[at + k] - Dense.dot(panel, at, signed, k * w, k)) * signed[k * w + k];
        }
    }

    /** The same for four whole rows, whose sums do not wait for each other. */
    private static void substituteFour(double[] panel, int at, double[] signed, int w) {
        for (int k = 0; k < w; k++) {
            double a = panel[at + k];
            double b = panel[at + w + k];
            double c = panel[at + 2 * w + k];
            double d = panel[at + 3 * w + k];
            for (int t = 0; t < k; t++) {
                double factor = signed[k * w + t];
                a -= factor * panel[at + t];
                b -= factor * panel[at + w + t];
                c -= factor * panel[at + 2 * w + t];
                d -= factor * panel[at + 3 * w + t];
            }
            double inverse = signed[k * w + k];
            panel[at + k] = a * inverse;
            panel[at + w + k] = b * inverse;
            panel[at + 2 * w + k] = c * inverse;
            panel[at + 3 * w + k] = d * inverse;
        }
    }

    /** Returns a panel's share of some later columns of LSLᵀ, row by row from the first of them down. */
    private double[] strip(int s, int from, int to, double[] scratch) {
        double[] panel = panels[s];
        int w = widths[s];
        int first = rows[s][0];
        int height = rows[s].length - from;
        int columns = to - from;
        double[] signed = new double[columns * w];
        for (int j = 0; j < columns; j++) {
            for (int t = 0; t < w; t++) {
                signed[j * w + t] = signs[first + t] * panel[(from + j) * w + t];
            }
        }
        if ((long) height * columns * w > LARGE_PRODUCT) {
            Matrix product = Matrix.zeros(columns, height);
            Matrix lower = Matrix.wrap(w, height, Arrays.copyOfRange(panel, from * w, panel.length));
            tools.backend()
                    .multiply(
                            Matrix.wrap(w, columns, signed),
                            Backend.Form.TRANSPOSED,
                            lower,
                            Backend.Form.PLAIN,
                            product);
            return product.data();
        }
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < Math.min(columns, i + 1); j++) {
                scratch[i * columns + j] = Dense.dot(panel, (from + i) * w, signed, j * w, w);
            }
        }
        return scratch;
    }

    /** Subtracts such a strip from the panels that have its columns. */
    private void subtract(int[] own, int from, int to, double[] strip) {
        for (int start = from, end; start < to; start = end) {
            int target = supernodeOf[own[start]];
            end = start + 1;
            while (end < to && supernodeOf[own[end]] == target) {
                end++;
            }
            int[] theirs = rows[target];
            double[] panel = panels[target];
            for (int i = start, row = own[start] - theirs[0]; i < own.length; i++, row++) {
                row = theirs[row] == own[i] ? row : Arrays.binarySearch(theirs, row, theirs.length, own[i]);
                int base = row * widths[target] - theirs[0];
                int source = (i - from) * (to - from) - from;
                for (int j = start, stop = Math.min(end, i + 1); j < stop; j++) {
                    panel[base + own[j]] -= strip[source + j];
                }
            }
        }
    }

    /** Returns A⁻¹r, for a right-hand side that is zero on the nodes after its end; the result ends there too. */
    public double[] solve(double[] r) {
        double[] x = new double[rank.length];
        for (int node = 0; node < r.length; node++) {
            x[rank[node]] = r[node];
        }
        for (int s = 0; s < rows.length; s++) {
            forwards(rows[s], widths[s], panels[s], x);
        }
        for (int j = 0; j < x.length; j++) {
            x[j] *= signs[j];
        }
        for (int s = rows.length - 1; s >= 0; s--) {
            backwards(rows[s], widths[s], panels[s], x);
        }
        double[] solution = new double[r.length];
        for (int node = 0; node < r.length; node++) {
            solution[node] = x[rank[node]];
        }
        return solution;
    }

    private static void forwards(int[] own, int w, double[] panel, double[] x) {
        int first = own[0];
        for (int k = 0; k < w; k++) {
            x[first + k] = (x[first + k] - Dense.dot(panel, k * w, x, first, k)) / panel[k * w + k];
        }
        for (int i = w; i < own.length; i++) {
            x[own[i]] -= Dense.dot(panel, i * w, x, first, w);
        }
    }

    private static void backwards(int[] own, int w, double[] panel, double[] x) {
        int first = own[0];
        for (int i = own.length - 1; i >= 0; i--) {
            double value = i < w ? x[own[i]] / panel[i * w + i] : x[own[i]];
            x[own[i]] = value;
            for (int k = 0, stop = Math.min(i, w); k < stop; k++) {
                x[first + k] -= value * panel[i * w + k];
            }
        }
    }

    /** Returns a bound on the number of terms in one sum of the factorisation. */
    int longestRow() {
        int[] lengths = new int[rank.length];
        for (int s = 0; s < rows.length; s++) {
            for (int i : rows[s]) {
                lengths[i] += widths[s];
            }
        }
        return Arrays.stream(lengths).max().orElse(0) + 2;
    }

    /**
     * Returns, by node, a diagonal D with −D ⪯ A − LSLᵀ ⪯ D, if no pivot was changed: the row sums of the bound on that
     * error, which is a multiple of |L||L|ᵀ.
     */
    double[] errors() {
        double[] sums = new double[rank.length];
        for (int s = 0; s < rows.length; s++) {
            int w = widths[s];
            double[] columnSums = new double[w];
            for (int at = 0; at < panels[s].length; at += w) {
                for (int k = 0; k < w; k++) {
                    columnSums[k] += Math.abs(panels[s][at + k]);
                }
            }
            for (int i = 0; i < rows[s].length; i++) {
                for (int k = 0; k < w; k++) {
                    sums[rows[s][i]] += Math.abs(panels[s][i * w + k]) * columnSums[k];
                }
            }
        }
        double share = Rounding.ofProducts(longestRow());
        return Dense.vector(rank.length, node -> Rounding.up(share * sums[rank[node]]));
    }
}
