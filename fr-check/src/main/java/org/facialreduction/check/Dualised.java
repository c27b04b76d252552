package org.facialreduction.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Arithmetic.Datum;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Restatement.Dualisation}. The slack of a matrix block is halved so that each entry off the diagonal has the
 * coefficient 1, and eliminating y then copies the data instead of halving them.
 *
 * <p>Where the data commute with J, so does every slack Z, and X = Z/4 gives it; and 2(X + JXJᵀ) is semidefinite if X is. On the
 * other side, averaging a point with its image under J changes neither its constraints nor its objective.
 */
final class Dualised implements Change {
    private final Problem source;
    private final Places places;
    private final Problem result;

    /** By block: how it embeds a Hermitian matrix, if it does. */
    private final Map<Integer, Pairing> pairings = new HashMap<>();

    /** The J of one block, which takes each real index to its imaginary one, and that to the negative of the real. */
    private record Pairing(int half, boolean interleaved) {
        int partner(int i) {
            return interleaved ? i ^ 1 : (i + half) % (2 * half);
        }

        /** Returns the sign between entry (i, j) and its partners' entry. */
        int sign(int i, int j) {
            return (partner(i) > i) == (partner(j) > j) ? 1 : -1;
        }

        int place(int i, int j) {
            return Places.inTriangle(Math.min(partner(i), partner(j)), Math.max(partner(i), partner(j)));
        }
    }

    /** An entry of Z that has a constraint. */
    private interface Stated {
        void accept(int block, int row, int column, @Nullable Pairing pairing);
    }

    Dualised(Problem source, Restatement.Dualisation claim) {
        this.source = source;
        List<Block> before = source.blocks();

        pair(claim.halved(), false);
        pair(claim.interleaved(), true);
        places = new Places(before);
        Datum[] b = Datum.rightHandSide(source);
        List<Block> blocks = Stream.concat(
                        before.stream().filter(Block::isCone).map(Dualised::dualCone),
                        b.length == 0 ? Stream.empty() : Stream.of(Block.free(b.length)))
                .toList();
        Problem.Builder builder = Problem.builder(blocks);
        BlockMatrix.Builder[] rows = slacks(builder);
        BlockMatrix.Builder objective = builder.matrix();
        for (int i = 0; i < b.length; i++) {
            BlockMatrix a = source.constraints().get(i);
            for (int k = 0; k < a.entryCount(); k++) {
                BlockMatrix.Builder row = rows[places.of(a, k)];
                if (row != null) {
                    Replay.copy(a, k, row, blocks.size() - 1, i, i);
                }
            }
            b[i].negate().addTo(objective, blocks.size() - 1, i, i);
        }
        Datum[] c = new Datum[rows.length];
        Arrays.fill(c, Datum.ZERO);
        for (int k = 0; k < source.objective().entryCount(); k++) {
            c[places.of(source.objective(), k)] = Datum.of(source.objective(), k);
        }
        for (int place = 0; place < rows.length; place++) {
            if (rows[place] != null) {
                c[place].constrain(builder, rows[place].build());
            }
        }
        result = builder.minimize(objective.build()).build();
    }

    private static Block dualCone(Block block) {
        return switch (block.kind()) {
            case SEMIDEFINITE, NONNEGATIVE, LORENTZ -> block;
            case EXPONENTIAL, POWER -> ((Block.Nonsymmetric) block).dualCone();
            case HERMITIAN, FREE -> throw new IllegalArgumentException(block + " is no real cone");
        };
    }

    private void pair(List<Integer> blocks, boolean interleaved) {
        BitSet embedded = blocks.isEmpty() ? new BitSet() : embeddings(source, interleaved);
        for (int block : blocks) {
            Change.require(
                    block >= 0 && embedded.get(block) && !pairings.containsKey(block),
                    "the data of an embedded block are those of a Hermitian one");
            pairings.put(block, new Pairing(source.blocks().get(block).size() / 2, interleaved));
        }
    }

    /** Returns the semidefinite blocks in which all data commute with J. */
    static BitSet embeddings(Problem problem, boolean interleaved) {
        List<Block> blocks = problem.blocks();
        BitSet embedded = new BitSet();
        for (int b = 0; b < blocks.size(); b++) {
            embedded.set(
                    b,
                    blocks.get(b) instanceof Block.Semidefinite && blocks.get(b).size() % 2 == 0);
        }
        for (int i = -1; i < problem.constraints().size() && !embedded.isEmpty(); i++) {
            BlockMatrix a = i < 0 ? problem.objective() : problem.constraints().get(i);
            Map<Integer, Datum> images = new HashMap<>();
            for (int k = 0; k < a.entryCount(); k++) {
                int b = a.block(k);
                if (!embedded.get(b)) {
                    continue;
                }
                // Each entry waits for its partner's, or meets the one that waits for it.
                Pairing pairing = new Pairing(blocks.get(b).size() / 2, interleaved);
                Datum own = Datum.of(a, k);
                Datum expected = images.remove(Places.inTriangle(a.row(k), a.column(k)));
                if (expected == null) {
                    images.put(
                            pairing.place(a.row(k), a.column(k)),
                            pairing.sign(a.row(k), a.column(k)) > 0 ? own : own.negate());
                }
                boolean last = k + 1 == a.entryCount() || a.block(k + 1) != b;
                if ((expected != null && !expected.isSameAs(own)) || (last && !images.isEmpty())) {
                    embedded.clear(b);
                    images.clear();
                }
            }
        }
        return embedded;
    }

    /** Runs through the entries that have a constraint, in the order of their places. */
    private void forEachStated(Stated action) {
        for (int b = 0; b < source.blocks().size(); b++) {
            Block block = source.blocks().get(b);
            Pairing pairing = pairings.get(b);
            for (int j = 0; j < block.size(); j++) {
                for (int i = block.isDiagonal() ? j : 0; i <= j; i++) {
                    if (pairing == null || Places.inTriangle(i, j) < pairing.place(i, j)) {
                        action.accept(b, i, j, pairing);
                    }
                }
            }
        }
    }

    /** Returns by place the start of each constraint, which is that entry of Z in terms of the new X. */
    private BlockMatrix.Builder[] slacks(Problem.Builder problem) {
        List<Block> blocks = source.blocks();
        int[] cones = new int[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            cones[b + 1] = cones[b] + (blocks.get(b).isCone() ? 1 : 0);
        }
        BlockMatrix.Builder[] rows = new BlockMatrix.Builder[places.count()];
        forEachStated((b, i, j, pairing) -> {
            BlockMatrix.Builder row = problem.matrix();
            double weight = i == j && !blocks.get(b).isDiagonal() ? 2 : 1;
            if (blocks.get(b).isCone()) {
                row.add(cones[b], i, j, weight);
            }
            if (pairing != null) {
                row.add(cones[b], pairing.partner(i), pairing.partner(j), pairing.sign(i, j) * weight);
            }
            rows[places.of(b, i, j)] = row;
        });
        return rows;
    }

    @Override
    public Problem result() {
        return result;
    }

    @Override
    public Witness lift(Witness point, boolean ray, Arithmetic arithmetic) {
        if (point instanceof BlockMatrix x) {
            Datum[] y = new Datum[source.constraints().size()];
            Arrays.setAll(y, i -> arithmetic.at(x, x.blocks().size() - 1, i, i));
            return arithmetic.vector(y);
        }
        Iterator<Datum> multipliers =
                Arrays.asList(arithmetic.components((SparseVector) point)).iterator();
        BlockMatrix.Builder x = BlockMatrix.builder(source.blocks());
        forEachStated((b, i, j, pairing) -> {
            // A multiplier is shared by the entries that its constraint stands for.
            Datum entry = arithmetic.over(multipliers.next(), Datum.of((i == j ? -1 : -2) * (pairing == null ? 1 : 2)));
            arithmetic.ofPoint(entry).addTo(x, b, i, j);
            if (pairing != null) {
                arithmetic
                        .ofPoint(pairing.sign(i, j) > 0 ? entry : entry.negate())
                        .addTo(x, b, pairing.partner(i), pairing.partner(j));
            }
        });
        return x.build();
    }
}
