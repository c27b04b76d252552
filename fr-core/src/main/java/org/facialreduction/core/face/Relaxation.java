package org.facialreduction.core.face;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Replay;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Layout;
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

    /** By block: the indices that the face so far selects. */
    private final int[][] left;

    /** By block: its face's basis in those indices, if that does more than to select some. */
    private final Map<Integer, Basis> bases = new HashMap<>();

    private record Place(int block, int row, int column) {}

    Relaxation(Problem problem, Side side) {
        this.problem = problem;
        this.side = side;
        blocks = problem.blocks();
        left = new int[blocks.size()][];
        Arrays.setAll(left, b -> Vectors.range(0, blocks.get(b).size()));
    }

    /** Returns whether a block's scalars are taken one by one. */
    private boolean isScattered(int block) {
        return switch (blocks.get(block).kind()) {
            case NONNEGATIVE, FREE, EXPONENTIAL, POWER -> true;
            case LORENTZ -> !isWhole(block);
            case SEMIDEFINITE, HERMITIAN -> left[block].length == 0;
        };
    }

    private boolean isWhole(int block) {
        return left[block].length == blocks.get(block).size();
    }

    /** Returns the cone that a block of scalars has now, in its own indices. */
    private Cone cone(int block) {
        return isWhole(block)
                ? Layout.coneOf(blocks.get(block)).on(side)
                : new Orthant(blocks.get(block).size());
    }

    private long curvedCount() {
        return IntStream.range(0, left.length)
                .filter(b -> isWhole(b) && blocks.get(b) instanceof Block.Nonsymmetric)
                .count();
    }

    /** Returns the steps so far, in the original problem's terms. */
    List<Certificate.Step> chain() {
        return chain;
    }

    /** Returns where they end. */
    Face face() {
        return new Face(IntStream.range(0, blocks.size())
                .filter(b -> blocks.get(b).isCone())
                .mapToObj(this::basis)
                .toList());
    }

    private Basis basis(int block) {
        Basis inner = bases.getOrDefault(block, Basis.identity(left[block].length));
        Basis.Builder basis = Basis.builder(blocks.get(block).size(), inner.columns());
        for (int k = 0; k < inner.entryCount(); k++) {
            basis.add(left[block][inner.row(k)], inner.column(k), inner.exactValue(k));
        }
        return basis.build();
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
     * A problem with symmetric cones. It has what is left of the matrices and second-order cones, then one block of all the
     * signed scalars, and then a free one: in X the scalars without a sign, and in Z the entries that vanish. The other entries
     * are left out.
     */
    final class Round {
        private final List<Integer> kept = new ArrayList<>();
        private final List<Place> signed = new ArrayList<>();
        private final List<Place> free = new ArrayList<>();

        /** The index of each of those scalars in its list. */
        private final Map<Place, Integer> numbers = new HashMap<>();

        /** By block: the indices that were left at the start of the round. */
        private final int[][] given = left.clone();

        private final Set<Place> signs = new HashSet<>();
        private final List<Block> relaxed;

        Round() {
            List<Block> all = new ArrayList<>();
            for (int b = 0; b < blocks.size(); b++) {
                if (isScattered(b)) {
                    scatter(b);
                } else {
                    kept.add(b);
                    all.add(isWhole(b) ? blocks.get(b) : Block.semidefinite(left[b].length));
                }
            }
            if (side == Side.DUAL) {
                problem.constraints().forEach(this::addEquations);
                addEquations(problem.objective());
            }
            if (!signed.isEmpty()) {
                all.add(Block.nonnegative(signed.size()));
            }
            if (!free.isEmpty()) {
                all.add(Block.free(free.size()));
            }
            relaxed = List.copyOf(all);
        }

        private void scatter(int block) {
            Cone cone = cone(block);
            for (int i : left[block]) {
                Place place = new Place(block, i, i);
                if (blocks.get(block).isCone() && cone.isSigned(i)) {
                    signs.add(place);
                    append(signed, place);
                } else if (side == Side.PRIMAL || !blocks.get(block).isCone()) {
                    append(free, place);
                }
            }
        }

        private void addEquations(BlockMatrix a) {
            for (int k = 0; k < a.entryCount(); k++) {
                if (index(a.block(k), a.row(k)) < 0 || index(a.block(k), a.column(k)) < 0) {
                    append(free, new Place(a.block(k), a.row(k), a.column(k)));
                }
            }
        }

        private void append(List<Place> list, Place place) {
            if (numbers.putIfAbsent(place, list.size()) == null) {
                list.add(place);
            }
        }

        /** Returns an index's position on the face; a negative number if it is not there. */
        private int index(int block, int index) {
            return Arrays.binarySearch(given[block], index);
        }

        Problem problem() {
            return Replay.mapped(problem, relaxed, this::relaxed);
        }

        private BlockMatrix relaxed(BlockMatrix a) {
            BlockMatrix.Builder matrix = BlockMatrix.builder(relaxed);
            for (int k = 0; k < a.entryCount(); k++) {
                int b = a.block(k);
                Place place = new Place(b, a.row(k), a.column(k));
                Integer number = numbers.get(place);
                int own = Collections.binarySearch(kept, b);
                if (number != null) {
                    Replay.copy(a, k, matrix, signs.contains(place) ? kept.size() : relaxed.size() - 1, number, number);
                } else if (own >= 0 && index(b, place.row) >= 0 && index(b, place.column) >= 0) {
                    Replay.copy(a, k, matrix, own, index(b, place.row), index(b, place.column));
                }
            }
            return matrix.build();
        }

        /** An entry off the diagonal counts twice. */
        private Witness restored(Witness vector) {
            if (!(vector instanceof BlockMatrix w)) {
                return vector;
            }
            BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
            for (int k = 0; k < w.entryCount(); k++) {
                if (w.block(k) < kept.size()) {
                    int b = kept.get(w.block(k));
                    Replay.copy(w, k, matrix, b, given[b][w.row(k)], given[b][w.column(k)]);
                } else {
                    Place place = (relaxed.get(w.block(k)).isCone() ? signed : free).get(w.row(k));
                    matrix.add(
                            place.block,
                            place.row,
                            place.column,
                            w.exactValue(k).times(Rational.of(1, place.row == place.column ? 1 : 2)));
                }
            }
            return matrix.build();
        }

        /**
         * Follows a reduction of that problem, and returns whether another round may find more. None can follow a face that
         * does more than to select indices.
         */
        boolean follow(Transform.Restriction found) {
            long curvedBefore = curvedCount();
            int[] coneOf = new int[blocks.size()];
            for (int b = 1; b < coneOf.length; b++) {
                coneOf[b] = coneOf[b - 1] + (blocks.get(b - 1).isCone() ? 1 : 0);
            }
            int[] alive = Vectors.range(0, signed.size());
            for (int s = 0; s < found.chain().size(); s++) {
                Certificate.Step step = found.chain().get(s);
                Map<Integer, Basis> kernels = new HashMap<>();
                for (Map.Entry<Integer, Basis> kernel : step.kernels().entrySet()) {
                    if (kernel.getKey() < kept.size()) {
                        kernels.put(coneOf[kept.get(kernel.getKey())], kernel.getValue());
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
            for (int k = 0; k < kept.size(); k++) {
                confine(kept.get(k), found.face().bases().get(k), found.chain(), k);
            }
            return found.status() != Status.INFEASIBLE && bases.isEmpty() && curvedCount() < curvedBefore;
        }

        /** Takes the face of a matrix or a second-order cone. The next step's kernel is in the coordinates that the last one left. */
        private void confine(int block, Basis face, List<Certificate.Step> steps, int cone) {
            if (steps.stream()
                    .map(step -> step.kernels().get(cone))
                    .filter(Objects::nonNull)
                    .allMatch(Relaxation::isSelection)) {
                left[block] = Arrays.stream(face.pivots().orElseThrow())
                        .map(i -> given[block][i])
                        .sorted()
                        .toArray();
            } else {
                bases.put(block, face);
            }
        }

        /** Returns, by block, the scalars that are in one list of signed ones and not in the next. */
        private Map<Integer, BitSet> vanished(int[] before, int[] after) {
            BitSet gone = new BitSet();
            Arrays.stream(before).forEach(gone::set);
            Arrays.stream(after).forEach(gone::clear);
            Map<Integer, BitSet> zeros = new HashMap<>();
            gone.stream().mapToObj(signed::get).forEach(place -> zeros.computeIfAbsent(place.block, b -> new BitSet())
                    .set(place.row));
            return zeros;
        }
    }

    private static boolean isSelection(Basis basis) {
        return basis.entryCount() == basis.columns()
                && IntStream.range(0, basis.columns()).allMatch(k -> basis.column(k) == k);
    }

    /** Moves to the face on which some scalars of a block vanish, and returns its kernel if it is smaller. */
    private Optional<Basis> cut(int block, IntPredicate vanishes) {
        int[] before = left[block];
        Cone cone = cone(block);
        int[] pivots = IntStream.range(0, before.length)
                .filter(j -> cone.survives(before[j], vanishes))
                .toArray();
        left[block] = Arrays.stream(pivots).map(j -> before[j]).toArray();
        return pivots.length < before.length ? Optional.of(selection(before.length, pivots)) : Optional.empty();
    }
}
