package org.facialreduction.check;

import java.util.Arrays;

/**
 * The pattern of a Cholesky factor, in groups of columns that are stored together as dense panels (Davis, <i>Direct Methods for
 * Sparse Linear Systems</i>, chapter 4). Any grouping gives a pattern that holds the factor; a poor one holds many zeros too.
 */
final class Supernodes {
    /** A panel of this width keeps the backend busy, and is itself factorised in the cache. */
    static final int WIDEST = 48;

    /** Columns are grouped while at least this share of their panel is not zero. */
    private static final double FULL = 0.75;

    /** By node, its column. All that follows is in those numbers. */
    final int[] rank;

    final int[] supernodeOf;

    /** By supernode: its own columns, which are consecutive, and then the rows below them, ascending. */
    final int[][] rows;

    final int[] widths;

    /** Takes the nodes in an order of elimination, of which it keeps what decides the fill. */
    Supernodes(Sparsity pattern, int[] sequence, Runnable checkpoint) {
        int n = pattern.size();
        int[] given = inverse(sequence, n);
        int[] last = groups(earlier(pattern, given), checkpoint);
        int[] next = new int[n + 1];
        for (int j = 0; j < n; j++) {
            next[last[j] + 1]++;
        }
        widths = Arrays.stream(next).filter(width -> width > 0).toArray();
        Arrays.parallelPrefix(next, Integer::sum);
        rank = new int[n];
        for (int j = 0; j < n; j++) {
            rank[sequence[j]] = next[last[j]]++;
        }
        supernodeOf = new int[n];
        for (int s = 0, first = 0; s < widths.length; first += widths[s++]) {
            Arrays.fill(supernodeOf, first, first + widths[s], s);
        }
        rows = rows(earlier(pattern, rank), checkpoint);
    }

    private static int[] inverse(int[] sequence, int n) {
        int[] rank = new int[n];
        Arrays.fill(rank, -1);
        for (int k = 0; k < sequence.length; k++) {
            rank[sequence[k]] = k;
        }
        if (sequence.length != n || Arrays.stream(rank).anyMatch(k -> k < 0)) {
            throw new IllegalArgumentException("the order of elimination is no permutation");
        }
        return rank;
    }

    /** Lists of numbers, one for each node, that grow at their ends. */
    private static final class Lists {
        final int[][] items;
        final int[] sizes;

        Lists(int count) {
            items = new int[count][];
            sizes = new int[count];
            Arrays.fill(items, new int[0]);
        }

        void add(int list, int item) {
            if (sizes[list] == items[list].length) {
                items[list] = Arrays.copyOf(items[list], 2 * sizes[list] + 4);
            }
            items[list][sizes[list]++] = item;
        }

        int[][] finish() {
            Arrays.setAll(items, list -> Arrays.copyOf(items[list], sizes[list]));
            return items;
        }
    }

    /** Returns each row's entries left of the diagonal. A clique's first column stands for it, since that fills in the rest. */
    private static int[][] earlier(Sparsity pattern, int[] rank) {
        Lists earlier = new Lists(rank.length);
        for (int[] clique : pattern.cliques()) {
            int first = rank.length;
            for (int node : clique) {
                first = Math.min(first, rank[node]);
            }
            for (int node : clique) {
                earlier.add(rank[node], first);
            }
        }
        for (int border = pattern.order(); border < rank.length; border++) {
            for (int node : pattern.borders().get(border - pattern.order())) {
                earlier.add(Math.max(rank[node], rank[border]), Math.min(rank[node], rank[border]));
            }
        }
        return earlier.finish();
    }

    /** Returns, for each column, the last of its group. A group joins its parent in the elimination tree, or else a sibling. */
    private static int[] groups(int[][] earlier, Runnable checkpoint) {
        int n = earlier.length;
        int[] parent = new int[n];
        int[] below = new int[n];
        int[] visited = new int[n];
        for (int i = 0; i < n; i++) {
            checkpoint.run();
            for (int start : earlier[i]) {
                for (int j = start; j < i && visited[j] != i; j = parent[j]) {
                    visited[j] = i;
                    parent[j] = below[j]++ == 0 ? i : parent[j];
                }
            }
        }
        int[] last = new int[n];
        int[] width = new int[n];
        int[] waiting = new int[n];
        double[] entries = new double[n];
        Arrays.fill(waiting, -1);
        for (int j = 0; j < n; j++) {
            last[j] = j;
            width[j]++;
            entries[j] += below[j] + 1;
            if (below[j] == 0) {
                continue;
            }
            int p = parent[j];
            int sibling = waiting[p];
            if (fits(width[j] + width[p] + 1, below[p], entries[j] + entries[p] + below[p] + 1)) {
                last[j] = p;
                width[p] += width[j];
                entries[p] += entries[j];
            } else {
                if (sibling >= 0 && fits(width[j] + width[sibling], below[p] + 1, entries[j] + entries[sibling])) {
                    last[sibling] = j;
                    width[j] += width[sibling];
                    entries[j] += entries[sibling];
                }
                waiting[p] = j;
            }
        }
        for (int j = n - 1; j >= 0; j--) {
            last[j] = last[last[j]];
        }
        return last;
    }

    private static boolean fits(int width, int below, double entries) {
        return width <= WIDEST && entries >= FULL * width * (below + (width + 1) / 2.0);
    }

    /** Row i lies in each supernode on the way from one of its entries up the tree. */
    private int[][] rows(int[][] earlier, Runnable checkpoint) {
        Lists lists = new Lists(widths.length);
        for (int i = 0; i < earlier.length; i++) {
            checkpoint.run();
            lists.add(supernodeOf[i], i);
            for (int start : earlier[i]) {
                for (int s = supernodeOf[start];
                        lists.items[s][lists.sizes[s] - 1] != i;
                        s = supernodeOf[lists.items[s][widths[s]]]) {
                    lists.add(s, i);
                }
            }
        }
        return lists.finish();
    }
}
