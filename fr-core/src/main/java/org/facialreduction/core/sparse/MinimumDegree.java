package org.facialreduction.core.sparse;

import java.util.Arrays;
import java.util.Optional;
import org.facialreduction.check.Sparsity;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;

/**
 * A fill-reducing order, by approximate minimum degree (Amestoy, Davis and Duff, 1996).
 *
 * <p>The graph is held as cliques and edges. Eliminating a node merges those around it into one clique, which takes its number.
 * Nodes that have the same neighbours are merged too, and leave together.
 */
final class MinimumDegree {
    /** A node with more cliques and edges than this many times the root of the order would be met at most steps, and goes last. */
    private static final double CROWDED = 10;

    private static final int[] NONE = {};

    /**
     * An order of elimination.
     *
     * @param work the multiplications of its factorisation
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Order(int[] sequence, double work) {}

    private final int n;

    /** By node: its {@link #cliqueCount} cliques, and then the other ends of its edges, up to its {@link #length}. */
    private final int[][] lists;

    private final int[] cliqueCount;
    private final int[] length;

    /** By clique: its nodes, and their weight, which is zero once it is absorbed. The given ones are numbered from n on. */
    private final int[][] members;

    private final int[] cliqueWeight;

    /** By clique: its weight outside the newest one, valid if it was met in this step. */
    private final int[] outside;

    /** By clique or node: the last step that met it, and the last comparison. */
    private final int[] met;

    private final int[] compared;

    /** By node: how many it stands for, which follow it in the ring {@link #merged}; 0 once it is merged or gone. */
    private final int[] weight;

    private final int[] merged;
    private final int[] degree;

    /** A ring of nodes for each degree d, through its head n + d. */
    private final int[] next;

    private final int[] previous;
    private final int[] sequence;
    private final int[] around;
    private int step;
    private int comparisons;
    private int least;
    private int eliminated;
    private int crowded;

    private MinimumDegree(Sparsity pattern) {
        n = pattern.size();
        int all = n + pattern.cliques().size();
        lists = new int[n][];
        cliqueCount = new int[n];
        length = new int[n];
        members = new int[all][];
        cliqueWeight = new int[all];
        outside = new int[all];
        met = new int[all];
        compared = new int[all];
        weight = new int[n];
        merged = Vectors.range(0, n);
        degree = new int[n];
        next = Vectors.range(0, 2 * n + 1);
        previous = next.clone();
        sequence = new int[n];
        around = new int[n];
        makeRoom(pattern);
        connect(pattern);
    }

    private void makeRoom(Sparsity pattern) {
        int[] room = new int[n];
        for (int[] clique : pattern.cliques()) {
            for (int i : clique) {
                room[i]++;
            }
        }
        for (int border = pattern.order(); border < n; border++) {
            for (int i : pattern.borders().get(border - pattern.order())) {
                room[i]++;
                room[border]++;
            }
        }
        for (int i = 0; i < n; i++) {
            if (room[i] > CROWDED * Math.sqrt(n)) {
                sequence[n - ++crowded] = i;
            } else {
                weight[i] = 1;
                lists[i] = new int[room[i]];
            }
        }
    }

    private void connect(Sparsity pattern) {
        for (int c = n; c < members.length; c++) {
            members[c] = pattern.cliques().get(c - n);
            for (int i : members[c]) {
                cliqueWeight[c] += weight[i];
            }
            for (int i : members[c]) {
                if (weight[i] > 0) {
                    lists[i][length[i]++] = c;
                    cliqueCount[i]++;
                    degree[i] = Math.min(n, degree[i] + cliqueWeight[c] - 1);
                }
            }
        }
        for (int border = pattern.order(); border < n; border++) {
            for (int i : pattern.borders().get(border - pattern.order())) {
                if (weight[i] > 0 && weight[border] > 0) {
                    lists[i][length[i]++] = border;
                    lists[border][length[border]++] = i;
                }
            }
        }
        for (int i = 0; i < n; i++) {
            if (weight[i] > 0) {
                enqueue(i, degree[i] + length[i] - cliqueCount[i]);
            }
        }
    }

    /** Returns the order, unless its factor would need more work or more entries than this. */
    static Optional<Order> of(Kernels kernels, Sparsity pattern, double mostWork, double mostEntries) {
        MinimumDegree graph = new MinimumDegree(pattern);
        double work = 0;
        double entries = 0;
        double below = graph.crowded;
        // The nodes below a pivot are a clique, whose own factor is still to come.
        while (work + cube(below) / 6 <= mostWork && entries + below * below / 2 <= mostEntries) {
            if (graph.eliminated + graph.crowded == graph.n) {
                return Optional.of(new Order(graph.sequence, work + cube(graph.crowded) / 6));
            }
            kernels.checkpoint();
            int before = graph.eliminated;
            below = graph.eliminateNext() + graph.crowded;
            double width = graph.eliminated - before;
            work += (cube(width + below) - cube(below)) / 6;
            entries += width * (width / 2 + below);
        }
        return Optional.empty();
    }

    private static double cube(double x) {
        return x * x * x;
    }

    private void enqueue(int node, int bound) {
        degree[node] = Math.min(bound, n - crowded - eliminated - weight[node]);
        int head = n + degree[node];
        next[node] = next[head];
        previous[node] = head;
        previous[next[head]] = node;
        next[head] = node;
        least = Math.min(least, degree[node]);
    }

    /** Eliminates a node of least degree, with those that have no other neighbours, and returns the weight of the rest. */
    private int eliminateNext() {
        while (next[n + least] >= n) {
            least++;
        }
        int pivot = next[n + least];
        step++;
        int count = take(pivot, 0);
        for (int k = 0; k < length[pivot]; k++) {
            int other = lists[pivot][k];
            if (k >= cliqueCount[pivot]) {
                count = take(other, count);
            } else if (cliqueWeight[other] > 0) {
                for (int i : members[other]) {
                    count = take(i, count);
                }
                absorb(other);
            }
        }
        leave(pivot);
        for (int k = 1; k < count; k++) {
            weighOutside(around[k]);
        }
        long[] hashes = new long[count];
        int kept = 0;
        for (int k = 1; k < count; k++) {
            int i = around[k];
            long hash = prune(i, pivot);
            if (length[i] == 1) {
                leave(i);
            } else {
                hashes[kept++] = hash << Integer.SIZE | i;
                cliqueWeight[pivot] += weight[i];
            }
        }
        members[pivot] = mergeTwins(hashes, kept);
        for (int i : members[pivot]) {
            enqueue(i, degree[i] + cliqueWeight[pivot] - weight[i]);
        }
        return cliqueWeight[pivot];
    }

    /** Moves a node from the queue to the list of those around the pivot, and returns that list's new length. */
    private int take(int node, int count) {
        if (weight[node] == 0 || met[node] == step) {
            return count;
        }
        met[node] = step;
        next[previous[node]] = next[node];
        previous[next[node]] = previous[node];
        around[count] = node;
        return count + 1;
    }

    private void absorb(int clique) {
        cliqueWeight[clique] = 0;
        members[clique] = NONE;
    }

    private void leave(int node) {
        for (int i = node; weight[node] > 0; i = merged[i], weight[node]--) {
            sequence[eliminated++] = i;
        }
        lists[node] = NONE;
    }

    private void weighOutside(int node) {
        int[] list = lists[node];
        for (int k = 0; k < cliqueCount[node]; k++) {
            int c = list[k];
            outside[c] = (met[c] == step ? outside[c] : cliqueWeight[c]) - weight[node];
            met[c] = step;
        }
    }

    /** Puts the pivot's clique in place of what it covers, bounds the degree outside it, and returns a hash of the list. */
    private int prune(int node, int pivot) {
        int[] list = lists[node];
        int kept = 0;
        int hash = 0;
        long beyond = 0;
        int cliques = 0;
        for (int k = 0; k < length[node]; k++) {
            int other = list[k];
            boolean isClique = k < cliqueCount[node];
            int more = isClique ? outside[other] : met[other] == step ? 0 : weight[other];
            if (more > 0) {
                list[kept++] = other;
                cliques += isClique ? 1 : 0;
                beyond += more;
                hash += other;
            } else if (isClique) {
                absorb(other);
            }
        }
        list[kept] = list[cliques];
        list[cliques] = pivot;
        length[node] = kept + 1;
        cliqueCount[node] = cliques + 1;
        degree[node] = (int) Math.min(degree[node], beyond);
        return hash;
    }

    /** Takes nodes, each after its hash, and returns those that are left when all with equal lists are one. */
    private int[] mergeTwins(long[] hashes, int count) {
        Arrays.sort(hashes, 0, count);
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int node = (int) hashes[k];
            if (weight[node] > 0) {
                around[kept++] = node;
                for (int t = k + 1; t < count && hashes[t] >> Integer.SIZE == hashes[k] >> Integer.SIZE; t++) {
                    int twin = (int) hashes[t];
                    if (weight[twin] > 0 && areTwins(node, twin)) {
                        weight[node] += weight[twin];
                        weight[twin] = 0;
                        int after = merged[node];
                        merged[node] = merged[twin];
                        merged[twin] = after;
                    }
                }
            }
        }
        return Arrays.copyOf(around, kept);
    }

    private boolean areTwins(int node, int other) {
        if (length[node] != length[other]) {
            return false;
        }
        comparisons++;
        for (int k = 0; k < length[node]; k++) {
            compared[lists[node][k]] = comparisons;
        }
        int same = 0;
        while (same < length[other] && compared[lists[other][same]] == comparisons) {
            same++;
        }
        return same == length[other];
    }
}
