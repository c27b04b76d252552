package org.facialreduction.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Side;
import org.facialreduction.api.Transform;
import org.facialreduction.spi.Backend;

/** A side of a problem on a face: a basis with pivots for each block, the free ones included. */
final class Confinement {

    final Side side;
    final Cone[] cones;
    final Basis[] bases;
    final int[][] pivots;

    /** By block: the column whose pivot each coordinate is, or −1. */
    final int[][] columns;

    /**
     * Takes a restriction that has the right shape.
     *
     * @param keepsFree whether free blocks are left whole on the dual side too
     */
    Confinement(List<Block> blocks, Transform.Restriction restriction, boolean keepsFree) {
        side = restriction.side();
        cones = blocks.stream().map(Cone::of).toArray(Cone[]::new);
        bases = new Basis[cones.length];
        pivots = new int[cones.length][];
        columns = new int[cones.length][];
        Iterator<Basis> given = restriction.face().bases().iterator();
        for (int b = 0; b < cones.length; b++) {
            int size = cones[b].size();
            bases[b] = blocks.get(b).isCone()
                    ? given.next()
                    : keepsFree || cones[b].rank(side) > 0
                            ? Basis.identity(size)
                            : Basis.builder(size, 0).build();
            pivots[b] = bases[b].pivots().orElseThrow();
            columns[b] = new int[size];
            Arrays.fill(columns[b], -1);
            for (int j = 0; j < pivots[b].length; j++) {
                columns[b][pivots[b][j]] = j;
            }
        }
    }

    /** Returns the face as the reduced problem has it. The free blocks stay unless the dual side shrinks. */
    static Confinement of(List<Block> blocks, Transform.Restriction restriction) {
        return new Confinement(blocks, restriction, restriction.chain().isEmpty());
    }

    /** Returns the cone that a block's face is. */
    Cone face(int block) {
        return cones[block].face(pivots[block].length);
    }

    /** Returns whether a block's basis has no entries but its pivots. */
    boolean isSelection(int block) {
        return bases[block].entryCount() == pivots[block].length;
    }

    /** Returns whether the face leaves equations that a substitution has to solve. */
    boolean eliminates() {
        return side == Side.DUAL && !IntStream.range(0, cones.length).allMatch(this::isWhole);
    }

    boolean isWhole(int block) {
        return pivots[block].length == cones[block].size();
    }

    /** Returns whether an entry lies in a row and a column of pivots. */
    boolean isOnPivots(Sums sums, int entry) {
        int[] of = columns[sums.block(entry)];
        return of[sums.row(entry)] >= 0 && of[sums.column(entry)] >= 0;
    }

    /** Returns the map that applies each block's {@link Factor}, with the coefficients that its filter keeps. */
    UnaryOperator<Sums> action(Backend backend, IntFunction<Factor.Filter> filters) {
        Map<Integer, Factor> factors = new HashMap<>();
        return given -> {
            Sums sums = given.sorted();
            Sums result = new Sums(sums.count());
            for (int from = 0, to = 0; from < sums.count(); from = to) {
                int block = sums.block(from);
                while (to < sums.count() && sums.block(to) == block) {
                    to++;
                }
                if (isWhole(block) && bases[block].entryCount() == cones[block].size()) {
                    for (int k = from; k < to; k++) {
                        result.add(sums.row(k), sums.column(k), 1, sums, k);
                    }
                    continue;
                }
                Factor factor =
                        factors.computeIfAbsent(block, b -> Factor.of(backend, side, bases[b], filters.apply(b)));
                cones[block].act(factor, sums, from, to, result);
            }
            return result;
        };
    }
}
