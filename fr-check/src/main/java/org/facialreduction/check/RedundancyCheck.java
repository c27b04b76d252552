package org.facialreduction.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;

/** Checks and makes a {@link Transform.Redundancy}. */
final class RedundancyCheck {
    private final Transform.Redundancy claim;
    private final Places places;
    private final int[] free;
    private final BitSet dropped = new BitSet();

    /** Takes a claim that {@link #fits}. */
    RedundancyCheck(List<Block> blocks, Transform.Redundancy claim) {
        this.claim = claim;
        places = new Places(blocks);
        free = places.free();
        claim.dropped().forEach(variable -> dropped.set(free[variable]));
    }

    /** Returns whether each relation has the variable that it drops, and no other that is dropped. */
    static boolean fits(List<Block> blocks, Transform.Redundancy claim) {
        int count = blocks.stream()
                .filter(block -> !block.isCone())
                .mapToInt(Block::size)
                .sum();
        Set<Integer> dropped = new HashSet<>(claim.dropped());
        return dropped.size() == claim.dropped().size()
                && dropped.size() == claim.relations().size()
                && IntStream.range(0, dropped.size()).allMatch(j -> {
                    SparseVector w = claim.relations().get(j);
                    return w.size() == count
                            && IntStream.range(0, w.entryCount())
                                    .mapToObj(w::index)
                                    .filter(dropped::contains)
                                    .toList()
                                    .equals(List.of(claim.dropped().get(j)));
                });
    }

    boolean holdsExactly(ExactProblem problem) {
        ExactVector.Builder[] builders = new ExactVector.Builder[free.length];
        Arrays.setAll(builders, j -> new ExactVector.Builder());
        for (int i = 0; i <= problem.rowCount; i++) {
            for (ExactProblem.Entry entry : problem.row(i).entries()) {
                int variable = Arrays.binarySearch(free, places.of(entry.block(), entry.row(), entry.column()));
                if (variable >= 0) {
                    builders[variable].add(i, entry.value());
                }
            }
        }
        List<ExactVector> columns =
                Arrays.stream(builders).map(ExactVector.Builder::build).toList();
        return claim.relations().stream().allMatch(w -> {
            ExactVector.Builder sum = new ExactVector.Builder();
            IntStream.range(0, w.entryCount()).forEach(k -> sum.add(columns.get(w.index(k)), w.exactValue(k)));
            return sum.build().size() == 0;
        });
    }

    /** Measures each sum beside the equation that is dropped, and beside its own terms. */
    Residual residual(Problem problem) {
        Equations equations = Equations.of(problem, places, Side.DUAL);
        Residual residual = new Residual();
        for (int j = 0; j < claim.relations().size(); j++) {
            SparseVector w = claim.relations().get(j);
            Map<Integer, Sum> sums = new HashMap<>();
            double size = 0;
            for (int k = 0; k < w.entryCount(); k++) {
                int[] columns = equations.columns()[w.index(k)];
                double[] values = Arrays.copyOf(equations.values()[w.index(k)], columns.length + 1);
                values[columns.length] = equations.rightHandSide()[w.index(k)];
                for (int e = 0; e < values.length; e++) {
                    double term = w.value(k) * values[e];
                    sums.computeIfAbsent(e < columns.length ? columns[e] : -1, i -> new Sum())
                            .add(term, Math.abs(term), false);
                }
                size = w.index(k) == claim.dropped().get(j) ? Math.abs(w.value(k)) * Rounding.norm(values) : size;
            }
            for (Sum sum : sums.values()) {
                residual.add(sum.value, sum.terms, 0, size, size);
            }
        }
        return residual;
    }

    boolean keeps(int block, int row, int column) {
        return !dropped.get(places.of(block, row, column));
    }

    /** Returns a matrix without the variables that are dropped. */
    BlockMatrix without(BlockMatrix a) {
        BlockMatrix.Builder rest = BlockMatrix.builder(a.blocks());
        for (int k = 0; k < a.entryCount(); k++) {
            if (keeps(a.block(k), a.row(k), a.column(k))) {
                Replay.copy(a, k, rest, a.block(k), a.row(k), a.column(k));
            }
        }
        return rest.build();
    }
}
