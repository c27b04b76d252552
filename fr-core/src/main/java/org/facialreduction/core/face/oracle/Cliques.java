package org.facialreduction.core.face.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Sparse;

/**
 * The maximal sets of a matrix block's indices of which every two are tied by rows on those two alone: a distance, or an
 * entry between two that are fixed. They come from the search of Bron and Kerbosch.
 */
final class Cliques {
    /** Larger sets, like the many that overlap in them, belong to a dense graph, whose face one path finds as a whole. */
    private static final int LARGEST = 16;

    /** The search gives up after this many calls for each index that has a neighbour. */
    private static final int CALLS_PER_INDEX = 100;

    /** A row on two indices has at most three entries, and one for t. */
    private static final int MOST_ENTRIES = 4;

    /** The rows on one index i, under (i, i), and on two, under (i, j). */
    private final Map<Long, List<Integer>> rowsOn = new HashMap<>();

    private final Map<Integer, Set<Integer>> neighbours = new TreeMap<>();
    private final List<List<Integer>> found = new ArrayList<>();
    private long calls;

    private Cliques(Stage stage) {
        Layout layout = stage.layout();
        Set<Long> distances = new HashSet<>();
        for (int r = 0; r < stage.rows().size(); r++) {
            Sparse row = stage.rows().get(r);
            int count = row.size() <= MOST_ENTRIES ? row.firstOfRow(layout.order() - 1) : 0;
            if (count > 0 && layout.cone(layout.partOf(row.row(0))) instanceof Psd) {
                int i = row.row(0);
                int j = row.column(count - 1);
                if (isOn(row, count, i, j) && layout.partOf(j) == layout.partOf(i)) {
                    rowsOn.computeIfAbsent(Sparse.key(i, j), key -> new ArrayList<>())
                            .add(r);
                    if (count > 1) {
                        distances.add(Sparse.key(i, j));
                    }
                }
            }
        }
        rowsOn.forEach((key, rows) -> {
            Sparse pair = Sparse.single(key, 1);
            int i = pair.row(0);
            int j = pair.column(0);
            if (i != j && (distances.contains(key) || (isFixed(i) && isFixed(j)))) {
                neighbours.computeIfAbsent(i, index -> new TreeSet<>()).add(j);
                neighbours.computeIfAbsent(j, index -> new TreeSet<>()).add(i);
            }
        });
    }

    /** Returns, for each set of three or more, the rows that lie in it; none if the graph is dense. */
    static List<int[]> rowsOf(Stage stage) {
        Cliques graph = new Cliques(stage);
        return graph.extend(List.of(), graph.neighbours.keySet(), Set.of())
                ? graph.found.stream().map(graph::rowsIn).toList()
                : List.of();
    }

    private static boolean isOn(Sparse row, int count, int i, int j) {
        for (int k = 0; k < count; k++) {
            if ((row.row(k) != i && row.row(k) != j) || (row.column(k) != i && row.column(k) != j)) {
                return false;
            }
        }
        return true;
    }

    private boolean isFixed(int index) {
        return rowsOn.containsKey(Sparse.key(index, index));
    }

    /** Finds the maximal cliques that add some candidates to this one, and none that are done; false if it gives up. */
    private boolean extend(List<Integer> clique, Set<Integer> candidates, Set<Integer> done) {
        if (clique.size() > LARGEST || calls++ > (long) CALLS_PER_INDEX * neighbours.size()) {
            return false;
        }
        if (candidates.isEmpty()) {
            if (done.isEmpty() && clique.size() > 2) {
                found.add(clique);
            }
            return true;
        }
        Set<Integer> open = new TreeSet<>(candidates);
        Set<Integer> closed = new TreeSet<>(done);
        Set<Integer> covered = around(candidates.iterator().next(), candidates);
        for (int next : candidates) {
            if (!covered.contains(next)) {
                List<Integer> larger =
                        Stream.concat(clique.stream(), Stream.of(next)).toList();
                if (!extend(larger, around(next, open), around(next, closed))) {
                    return false;
                }
                open.remove(next);
                closed.add(next);
            }
        }
        return true;
    }

    private Set<Integer> around(int index, Set<Integer> among) {
        Set<Integer> common = new TreeSet<>(neighbours.getOrDefault(index, Set.of()));
        common.retainAll(among);
        return common;
    }

    private int[] rowsIn(List<Integer> clique) {
        return clique.stream()
                .flatMap(i -> clique.stream().filter(j -> j >= i).map(j -> Sparse.key(i, j)))
                .flatMap(key -> rowsOn.getOrDefault(key, List.of()).stream())
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
