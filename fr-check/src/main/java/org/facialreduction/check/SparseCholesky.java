package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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

    /** All panels, each from its start on. */
    private final double[] values;

    private final int[] starts;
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
        starts = new int[rows.length + 1];
        for (int s = 0; s < rows.length; s++) {
            starts[s + 1] = Math.addExact(starts[s], Math.multiplyExact(rows[s].length, widths[s]));
        }
        values = new double[starts[rows.length]];
    }

    /** Returns the room for a matrix whose pattern is a union of cliques; nothing if a dense factor is cheaper. */
    public static Optional<SparseCholesky> of(Tools tools, int order, List<int[]> cliques) {
        return tools.ordering()
                .of(order, cliques, List.of())
                .map(found -> new SparseCholesky(tools, new Sparsity(order, cliques, List.of()), found.sequence()));
    }

    /** Returns the number of entries in the factor. */
    public double entries() {
        return values.length;
    }

    /** Returns about the multiplications of a factorisation. */
    public double work() {
        return IntStream.range(0, rows.length)
                .mapToDouble(s -> (starts[s + 1] - starts[s]) / 2.0 * rows[s].length)
                .sum();
    }

    /** Sets the matrix to zero. */
    public void clear() {
        Arrays.fill(values, 0);
    }

    /** Adds to the entry of two nodes, which the pattern has, and so to its mirror image. */
    public void add(int first, int second, double value) {
        values[place(first, second)] += value;
    }

    /** The same at a {@link #place}. */
    public void addAt(int place, double value) {
        values[place] += value;
    }

    /** Returns a node's diagonal entry, before the factorisation. */
    public double diagonal(int node) {
        return values[place(node, node)];
    }

    /** Returns where the entry of two nodes is kept. That takes a search, which one who sums many matrices need not repeat. */
    public int place(int first, int second) {
        int i = Math.max(rank[first], rank[second]);
        int j = Math.min(rank[first], rank[second]);
        int s = supernodeOf[j];
        int[] own = rows[s];
        int row = i - own[0] < widths[s] ? i - own[0] : Arrays.binarySearch(own, widths[s], own.length, i);
        return starts[s] + Objects.checkIndex(row, own.length) * widths[s] + j - own[0];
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
        int w = widths[s];
        int first = rows[s][0];
        int at = starts[s];
        for (int k = 0; k < w; k++, at += w) {
            substitute(values, at, k, signed, w);
            double pivot = values[at + k];
            for (int t = 0; t < k; t++) {
                signed[k * w + t] = signs[first + t] * values[at + t];
                pivot -= signed[k * w + t] * values[at + t];
            }
            pivot = pivoting.entry(nodeOf[first + k], pivot);
            if (!Double.isFinite(pivot)) {
                return false;
            }
            signs[first + k] = Math.signum(pivot);
            values[at + k] = pivot == 0 ? 1 : Math.sqrt(Math.abs(pivot));
            signed[k * w + k] = signs[first + k] / values[at + k];
        }
        for (; at + 4 * w <= starts[s + 1]; at += 4 * w) {
            substituteFour(values, at, signed, w);
        }
        for (; at < starts[s + 1]; at += w) {
            substitute(values, at, w, signed, w);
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
        int w = widths[s];
        int top = starts[s] + from * w;
        int first = rows[s][0];
        int height = rows[s].length - from;
        int columns = to - from;
        double[] signed = new double[columns * w];
        for (int j = 0; j < columns; j++) {
            for (int t = 0; t < w; t++) {
                signed[j * w + t] = signs[first + t] * values[top + j * w + t];
            }
        }
        if ((long) height * columns * w > LARGE_PRODUCT) {
            Matrix product = Matrix.zeros(columns, height);
            Matrix lower = Matrix.wrap(w, height, Arrays.copyOfRange(values, top, starts[s + 1]));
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
                scratch[i * columns + j] =
                        w == 1 ? values[top + i] * signed[j] : Dense.dot(values, top + i * w, signed, j * w, w);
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

            for (int i = start, row = own[start] - theirs[0]; i < own.length; i++, row++) {
                row = theirs[row] == own[i] ? row : Arrays.binarySearch(theirs, row, theirs.length, own[i]);
                int base = starts[target] + row * widths[target] - theirs[0];
                int source = (i - from) * (to - from) - from;
                for (int j = start, stop = Math.min(end, i + 1); j < stop; j++) {
                    values[base + own[j]] -= strip[source + j];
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
            forwards(rows[s], widths[s], starts[s], x);
        }
        for (int j = 0; j < x.length; j++) {
            x[j] *= signs[j];
        }
        for (int s = rows.length - 1; s >= 0; s--) {
            backwards(rows[s], widths[s], starts[s], x);
        }
        double[] solution = new double[r.length];
        for (int node = 0; node < r.length; node++) {
            solution[node] = x[rank[node]];
        }
        return solution;
    }

    /** Below its own rows a panel is taken four columns at a time, since most are narrow, and short loops are slow. */
    private void forwards(int[] own, int w, int start, double[] x) {
        int first = own[0];
        for (int k = 0; k < w; k++) {
            x[first + k] = (x[first + k] - Dense.dot(values, start + k * w, x, first, k)) / values[start + k * w + k];
        }
        int k = 0;
        for (; k + 4 <= w; k += 4) {
            double a = x[first + k];
            double b = x[first + k + 1];
            double c = x[first + k + 2];
            double d = x[first + k + 3];
            for (int i = w, at = start + w * w + k; i < own.length; i++, at += w) {
                x[own[i]] -= a * values[at] + b * values[at + 1] + c * values[at + 2] + d * values[at + 3];
            }
        }
        for (; k < w; k++) {
            double a = x[first + k];
            for (int i = w, at = start + w * w + k; i < own.length; i++, at += w) {
                x[own[i]] -= a * values[at];
            }
        }
    }

    private void backwards(int[] own, int w, int start, double[] x) {
        int first = own[0];
        int k = 0;
        for (; k + 4 <= w; k += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int i = w, at = start + w * w + k; i < own.length; i++, at += w) {
                double known = x[own[i]];
                a += known * values[at];
                b += known * values[at + 1];
                c += known * values[at + 2];
                d += known * values[at + 3];
            }
            x[first + k] -= a;
            x[first + k + 1] -= b;
            x[first + k + 2] -= c;
            x[first + k + 3] -= d;
        }
        for (; k < w; k++) {
            double a = 0;
            for (int i = w, at = start + w * w + k; i < own.length; i++, at += w) {
                a += x[own[i]] * values[at];
            }
            x[first + k] -= a;
        }
        for (int i = w - 1; i >= 0; i--) {
            double known = x[first + i] / values[start + i * w + i];
            x[first + i] = known;
            for (int t = 0; t < i; t++) {
                x[first + t] -= known * values[start + i * w + t];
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
            for (int at = starts[s]; at < starts[s + 1]; at += w) {
                for (int k = 0; k < w; k++) {
                    columnSums[k] += Math.abs(values[at + k]);
                }
            }
            for (int i = 0; i < rows[s].length; i++) {
                for (int k = 0; k < w; k++) {
                    sums[rows[s][i]] += Math.abs(values[starts[s] + i * w + k]) * columnSums[k];
                }
            }
        }
        double share = Rounding.ofProducts(longestRow());
        return Dense.vector(rank.length, node -> Rounding.up(share * sums[rank[node]]));
    }
}
