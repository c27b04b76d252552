package org.facialreduction.core.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;

/**
 * A fill-reducing order for a union of cliques, by approximate minimum degree (Amestoy, Davis and Duff, 1996).
 *
 * <p>The graph is held as its cliques alone. Eliminating a node merges those around it into one, and nodes that lie in
 * the same cliques are merged too and leave together. What leaves in one step is a supernode of the factor.
 */
final class MinimumDegree {
    /** A node in more cliques than this many times the root of the order would be met at most steps, and goes last. */
    private static final double CROWDED = 10;

    /** An order that has met this many nodes takes seconds itself, and belongs to a factor that would take minutes. */
    private static final double MOST_VISITS = 2e7;

    /**
     * Columns of the factor that have one pattern.
     *
     * @param pivots their nodes
     * @param below the later nodes that they are coupled to
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Supernode(int[] pivots, int[] below) {
        /** Returns the number of multiplications in its elimination. */
        double work() {
            return (Math.pow(pivots.length + below.length, 3) - Math.pow(below.length, 3)) / 6;
        }
    }

    private final int order;

    /** By clique: its nodes, or none once it is absorbed. One is added for each step. */
    private final List<int[]> members = new ArrayList<>();

    private final int[] cliqueWeight;

    /** By clique: its weight outside the newest one, valid if it was met in this step. */
    private final int[] outside;

    private final int[] cliqueMet;
    private final int[][] cliquesOf;

    /** By node: how many it stands for, which follow it in the list {@link #next}; 0 once it is merged or gone. */
    private final int[] weight;

    private final int[] next;
    private final int[] last;
    private final int[] degree;
    private final int[] nodeMet;
    private final PriorityQueue<Long> queue = new PriorityQueue<>();
    private int remaining;

    private MinimumDegree(int order, List<int[]> cliques) {
        this.order = order;
        remaining = order;
        members.addAll(cliques);
        cliqueWeight = new int[cliques.size() + order];
        outside = new int[cliqueWeight.length];
        cliqueMet = new int[cliqueWeight.length];
        weight = new int[order];
        next = new int[order];
        last = Vectors.range(0, order);
        degree = new int[order];
        nodeMet = new int[order];
        Arrays.fill(weight, 1);
        Arrays.fill(next, -1);
        cliquesOf = incidence(order, cliques);
        for (int c = 0; c < cliques.size(); c++) {
            cliqueWeight[c] = cliques.get(c).length;
        }
        for (int i = 0; i < order; i++) {
            long bound = 0;
            for (int c : cliquesOf[i]) {
                bound += cliqueWeight[c] - 1;
            }
            enqueue(i, bound);
        }
    }

    /** Returns, for each node, the cliques that hold it. */
    private static int[][] incidence(int order, List<int[]> cliques) {
        int[] counts = new int[order];
        for (int[] clique : cliques) {
            for (int i : clique) {
                counts[i]++;
            }
        }
        int[][] incidence = new int[order][];
        Arrays.setAll(incidence, i -> new int[counts[i]]);
        Arrays.fill(counts, 0);
        for (int c = 0; c < cliques.size(); c++) {
            for (int i : cliques.get(c)) {
                incidence[i][counts[i]++] = c;
            }
        }
        return incidence;
    }

    /** Returns the supernodes in the order of their elimination, unless they would need more work or memory than this. */
    static Optional<List<Supernode>> of(
            Kernels kernels, int order, List<int[]> cliques, double mostWork, double mostEntries) {
        double work = 0;
        double entries = 0;
        double visits = 0;
        MinimumDegree graph = new MinimumDegree(order, cliques);
        List<Supernode> supernodes = new ArrayList<>();
        while (graph.remaining > 0) {
            long entry = graph.queue.remove();
            int node = (int) entry;
            if (graph.weight[node] > 0 && graph.degree[node] == (int) (entry >>> Integer.SIZE)) {
                kernels.checkpoint();
                Supernode next = graph.eliminate(node);
                supernodes.add(next);
                double below = next.below.length;
                work += next.work();
                visits += below;
                entries += next.pivots.length * (next.pivots.length + below);
                // The nodes below are now a clique, whose own factor is still to come.
                if (work + Math.pow(below, 3) / 6 > mostWork
                        || entries + below * below / 2 > mostEntries
                        || visits > MOST_VISITS) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(supernodes);
    }

    private boolean isCrowded(int node) {
        return cliquesOf[node].length > CROWDED * Math.sqrt(order);
    }

    private void enqueue(int node, long bound) {
        degree[node] = isCrowded(node) ? order : (int) Math.min(bound, remaining - weight[node]);
        queue.add((long) degree[node] << Integer.SIZE | node);
    }

    private Supernode eliminate(int pivot) {
        int step = members.size() + 1;
        int[] around = absorbAround(pivot, step);
        for (int i : around) {
            for (int c : isCrowded(i) ? new int[0] : cliquesOf[i]) {
                outside[c] = (cliqueMet[c] == step ? outside[c] : cliqueWeight[c]) - weight[i];
                cliqueMet[c] = step;
            }
        }
        Map<Long, Integer> byPattern = new HashMap<>();
        long[] beyond = new long[around.length];
        for (int k = 0; k < around.length; k++) {
            int i = around[k];
            if (isCrowded(i)) {
                continue;
            }
            long hash = 0;
            int kept = 0;
            int[] own = Arrays.copyOf(cliquesOf[i], cliquesOf[i].length + 1);
            for (int c : cliquesOf[i]) {
                if (members.get(c).length > 0 && outside[c] > 0) {
                    own[kept++] = c;
                    beyond[k] += outside[c];
                    hash = 31 * hash + c;
                }
            }
            own[kept] = members.size();
            cliquesOf[i] = Arrays.copyOf(own, kept + 1);
            Integer twin = kept == 0 ? Integer.valueOf(pivot) : byPattern.putIfAbsent(hash, i);
            if (twin != null && (kept == 0 || Arrays.equals(cliquesOf[twin], cliquesOf[i]))) {
                merge(twin, i);
            }
        }
        int[] pivots = expand(new int[] {pivot});
        remaining -= weight[pivot];
        weight[pivot] = 0;
        int[] below = expand(around);
        cliqueWeight[members.size()] = below.length;
        members.add(around);
        for (int k = 0; k < around.length; k++) {
            if (weight[around[k]] > 0 && !isCrowded(around[k])) {
                enqueue(around[k], beyond[k] + below.length - weight[around[k]]);
            }
        }
        return new Supernode(pivots, below);
    }

    /** Removes the cliques that hold a node, and returns their other nodes. A crowded node lists none that are new. */
    private int[] absorbAround(int pivot, int step) {
        IntStream.Builder around = IntStream.builder();
        nodeMet[pivot] = step;
        int[] candidates = isCrowded(pivot) ? Vectors.range(0, order) : new int[0];
        for (int i : candidates) {
            if (weight[i] > 0 && nodeMet[i] != step) {
                nodeMet[i] = step;
                around.add(i);
            }
        }
        for (int c : cliquesOf[pivot]) {
            for (int i : members.set(c, new int[0])) {
                if (weight[i] > 0 && nodeMet[i] != step) {
                    nodeMet[i] = step;
                    around.add(i);
                }
            }
        }
        return around.build().toArray();
    }

    private void merge(int node, int twin) {
        next[last[node]] = twin;
        last[node] = last[twin];
        weight[node] += weight[twin];
        weight[twin] = 0;
    }

    /** Returns all the nodes that some stand for. */
    private int[] expand(int[] nodes) {
        int count = 0;
        for (int node : nodes) {
            count += weight[node];
        }
        int[] all = new int[count];
        count = 0;
        for (int node : nodes) {
            for (int i = weight[node] > 0 ? node : -1; i >= 0; i = next[i]) {
                all[count++] = i;
            }
        }
        return all;
    }
}
