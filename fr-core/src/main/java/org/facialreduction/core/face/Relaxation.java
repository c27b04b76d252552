package org.facialreduction.core.face;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Replay;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Nonsymmetric;
import org.facialreduction.core.cone.Orthant;
import org.facialreduction.core.dense.Vectors;

/**
 * One side of a problem whose cones are not all symmetric, as far as signs go: each such cone is relaxed to its signed
 * scalars. An exposing vector of that holds for the original too. Where it cuts such a cone, what is left is an orthant, and
 * so the next relaxation is tighter.
 */
final class Relaxation {
    private final Problem problem;
    private final Side side;
    private final List<Block> blocks;
    private final List<Certificate.Step> chain = new ArrayList<>();

    /** By block of scalars that has flat faces: those of the face so far. Others have none. */
    private final int[][] left;

    /** By any other cone block: the basis of its face, if it has been cut. */
    private final Map<Integer, Basis> bases = new HashMap<>();

    /** Scalar {@code index} of a block. */
    private record Place(int block, int index) {}

    Relaxation(Problem problem, Side side) {
        this.problem = problem;
        this.side = side;
        blocks = problem.blocks();
        left = new int[blocks.size()][];
        Arrays.setAll(
                left, b -> Vectors.range(0, hasFlatFaces(b) ? blocks.get(b).size() : 0));
    }

    private boolean hasFlatFaces(int block) {
        return switch (blocks.get(block).kind()) {
            case NONNEGATIVE, EXPONENTIAL, POWER -> true;
            case SEMIDEFINITE, HERMITIAN, LORENTZ, FREE -> false;
        };
    }

    /** Returns a block's cone on this side, if that is not symmetric and is still whole. */
    private Optional<Nonsymmetric> curved(int block) {
        return left[block].length == blocks.get(block).size()
                        && Layout.coneOf(blocks.get(block)) instanceof Nonsymmetric cone
                ? Optional.of(cone.on(side))
                : Optional.empty();
    }

    /** Returns the steps so far, in the original problem's terms. */
    List<Certificate.Step> chain() {
        return chain;
    }

    /** Returns where they end. */
    Face face() {
        return new Face(IntStream.range(0, blocks.size())
                .filter(b -> blocks.get(b).isCone())
                .mapToObj(b -> hasFlatFaces(b)
                        ? selection(blocks.get(b).size(), left[b])
                        : bases.getOrDefault(b, Basis.identity(blocks.get(b).size())))
                .toList());
    }

    static Basis selection(int rows, int[] pivots) {
        Basis.Builder basis = Basis.builder(rows, pivots.length);
        for (int j = 0; j < pivots.length; j++) {
            basis.add(pivots[j], j, 1);
        }
        return basis.build();
    }

    /** Returns the relaxation of the face so far. */
    Round next() {
        return new Round();
    }

    /**
     * A problem with symmetric cones. It has the blocks without flat faces, then one of all the signed scalars, and then a
     * free one: in X the scalars without a sign, and in Z those that vanish. The other scalars are left out.
     */
    final class Round {
        private final List<Integer> kept = new ArrayList<>();
        private final List<Place> signed = new ArrayList<>();
        private final List<Place> free = new ArrayList<>();
        private final List<Block> relaxed;

        /** By block: the one that it has become; or else, by scalar, the block and the index of each. */
        private final int[][] blockOf = new int[left.length][];

        private final int[][] indexOf = new int[left.length][];

        Round() {
            for (int b = 0; b < blocks.size(); b++) {
                if (hasFlatFaces(b)) {
                    sort(b);
                } else {
                    kept.add(b);
                }
                blockOf[b] = new int[blocks.get(b).size()];
                Arrays.fill(blockOf[b], hasFlatFaces(b) ? -1 : kept.size() - 1);
                indexOf[b] = Vectors.range(0, blockOf[b].length);
            }
            List<Block> all = new ArrayList<>(kept.stream().map(blocks::get).toList());
            append(all, signed, Block::nonnegative);
            append(all, free, Block::free);
            relaxed = List.copyOf(all);
        }

        private void sort(int block) {
            Optional<Nonsymmetric> cone = curved(block);
            for (int i = 0; i < blocks.get(block).size(); i++) {
                boolean vanishes = Arrays.binarySearch(left[block], i) < 0;
                if (!vanishes && (cone.isEmpty() || cone.get().isSigned(i))) {
                    signed.add(new Place(block, i));
                } else if (vanishes == (side == Side.DUAL)) {
                    free.add(new Place(block, i));
                }
            }
        }

        private void append(List<Block> all, List<Place> places, IntFunction<Block> kind) {
            for (int k = 0; k < places.size(); k++) {
                blockOf[places.get(k).block][places.get(k).index] = all.size();
                indexOf[places.get(k).block][places.get(k).index] = k;
            }
            if (!places.isEmpty()) {
                all.add(kind.apply(places.size()));
            }
        }

        Problem problem() {
            return Replay.mapped(problem, relaxed, a -> {
                BlockMatrix.Builder matrix = BlockMatrix.builder(relaxed);
                for (int k = 0; k < a.entryCount(); k++) {
                    int b = a.block(k);
                    if (blockOf[b][a.row(k)] >= 0) {
                        Replay.copy(a, k, matrix, blockOf[b][a.row(k)], indexOf[b][a.row(k)], indexOf[b][a.column(k)]);
                    }
                }
                return matrix.build();
            });
        }

        /**
         * Follows a reduction of that problem, and returns whether another round may find more. None can follow the cut of
         * a matrix or a second-order cone, which a round has whole.
         */
        boolean follow(Transform.Restriction found) {
            long curvedBefore = curvedCount();
            int[] cones = kept.stream()
                    .mapToInt(Integer::intValue)
                    .filter(b -> blocks.get(b).isCone())
                    .toArray();
            int[] coneOf = new int[blocks.size()];
            for (int b = 1; b < coneOf.length; b++) {
                coneOf[b] = coneOf[b - 1] + (blocks.get(b - 1).isCone() ? 1 : 0);
            }
            int[] alive = Vectors.range(0, signed.size());
            for (int s = 0; s < found.chain().size(); s++) {
                Certificate.Step step = found.chain().get(s);
                Map<Integer, Basis> kernels = new HashMap<>();
                for (Map.Entry<Integer, Basis> kernel : step.kernels().entrySet()) {
                    int cone = kernel.getKey();
                    if (cone < cones.length) {
                        kernels.put(coneOf[cones[cone]], kernel.getValue());
                        bases.put(cones[cone], found.face().bases().get(cone));
                    } else {
                        int[] before = alive;
                        alive = Arrays.stream(kernel.getValue().pivots().orElseThrow())
                                .map(i -> before[i])
                                .toArray();
                        vanished(before, alive).forEach((block, zeros) -> cut(block, zeros::get)
                                .ifPresent(basis -> kernels.put(coneOf[block], basis)));
                    }
                }
                if (!kernels.isEmpty()
                        || (found.status() == Status.INFEASIBLE
                                && s == found.chain().size() - 1)) {
                    chain.add(new Certificate.Step(restored(step.exposingVector()), kernels));
                }
            }
            return found.status() != Status.INFEASIBLE && bases.isEmpty() && curvedCount() < curvedBefore;
        }

        /** Returns, by block, the scalars that are in one list of signed ones and not in the next. */
        private Map<Integer, BitSet> vanished(int[] before, int[] after) {
            BitSet gone = new BitSet();
            Arrays.stream(before).forEach(gone::set);
            Arrays.stream(after).forEach(gone::clear);
            Map<Integer, BitSet> zeros = new HashMap<>();
            gone.stream().mapToObj(signed::get).forEach(place -> zeros.computeIfAbsent(place.block, b -> new BitSet())
                    .set(place.index));
            return zeros;
        }

        private Witness restored(Witness vector) {
            if (!(vector instanceof BlockMatrix w)) {
                return vector;
            }
            BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
            for (int k = 0; k < w.entryCount(); k++) {
                if (w.block(k) < kept.size()) {
                    Replay.copy(w, k, matrix, kept.get(w.block(k)), w.row(k), w.column(k));
                } else {
                    Place place = (relaxed.get(w.block(k)).isCone() ? signed : free).get(w.row(k));
                    Replay.copy(w, k, matrix, place.block, place.index, place.index);
                }
            }
            return matrix.build();
        }
    }

    private long curvedCount() {
        return IntStream.range(0, left.length)
                .filter(b -> curved(b).isPresent())
                .count();
    }

    /** Moves to the face on which some scalars of a block vanish, and returns its kernel if it is smaller. */
    private Optional<Basis> cut(int block, IntPredicate vanishes) {
        int[] before = left[block];
        Cone cone = curved(block)
                .<Cone>map(Cone.class::cast)
                .orElseGet(() -> new Orthant(blocks.get(block).size()));
        int[] pivots = IntStream.range(0, before.length)
                .filter(j -> cone.survives(before[j], vanishes))
                .toArray();
        left[block] = Arrays.stream(pivots).map(j -> before[j]).toArray();
        return pivots.length < before.length ? Optional.of(selection(before.length, pivots)) : Optional.empty();
    }
}
