package org.facialreduction.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;

/** What a claimed face does to data and points, in rational arithmetic. */
final class ExactFace {
    /** The word operations spent on the definiteness of a point, for which there is no other way: some ten seconds. */
    private static final double WORK_FOR_A_POINT = 3e8;

    final Confinement confinement;
    private final Map<Integer, RationalMatrix> bases = new HashMap<>();
    private final Map<Integer, RationalMatrix> transposed = new HashMap<>();
    private final Map<Integer, RationalMatrix> selections = new HashMap<>();
    final Places places;

    ExactFace(Confinement confinement) {
        this.confinement = confinement;
        places = new Places(Arrays.stream(confinement.cones).map(Cone::block).toList());
    }

    /** Returns a block of the reduced problem's data. */
    RationalMatrix ofData(int block, RationalMatrix a) {
        return confinement.side == Side.PRIMAL ? a.through(confinement.cones[block], basis(block)) : onPivots(block, a);
    }

    /** Returns whether all that the face does to a matrix of data is to keep its entries on the pivots. */
    boolean selects(BlockMatrix a) {
        for (int k = 0; k < a.entryCount() && confinement.side == Side.PRIMAL; k++) {
            if (!confinement.isSelection(a.block(k))) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a matrix of data has no entry that the face could leave. */
    boolean misses(BlockMatrix a) {
        for (int k = 0; k < a.entryCount(); k++) {
            int[] columns = confinement.columns[a.block(k)];
            if (confinement.side == Side.DUAL
                    || !confinement.isSelection(a.block(k))
                    || (columns[a.row(k)] >= 0 && columns[a.column(k)] >= 0)) {
                return false;
            }
        }
        return true;
    }

    /** Returns what a matrix has outside the span of the face, by {@link Places}. */
    ExactVector offFace(Map<Integer, RationalMatrix> blocks) {
        ExactVector.Builder rest = new ExactVector.Builder();
        blocks.forEach((block, x) -> {
            if (!confinement.isWhole(block)) {
                RationalMatrix.Sink add = (i, j, value) -> {
                    if (i <= j) {
                        rest.add(places.of(block, x.rowCount() == 1 ? j : i, j), value);
                    }
                };
                x.forEach(add);
                onPivots(block, x)
                        .through(confinement.cones[block], transposed.computeIfAbsent(block, b -> basis(b).transpose()))
                        .forEach((i, j, value) -> add.accept(i, j, value.negate()));
            }
        });
        return rest.build();
    }

    /** Returns whether a combination of constraints, and its right-hand side, is zero for this side's points. */
    boolean isRelation(ExactProblem.Combination sum) {
        return sum.value().signum() == 0
                && sum.blocks().entrySet().stream().allMatch(a -> {
                    Cone cone = confinement.cones[a.getKey()];
                    return confinement.side == Side.PRIMAL
                            ? ofData(a.getKey(), a.getValue()).isZero()
                            : a.getValue().isEqualTo(new RationalMatrix(cone.height(), cone.size()));
                });
    }

    /** Returns whether a matrix lies in the span of the face. */
    boolean spans(Map<Integer, RationalMatrix> blocks) {
        return offFace(blocks).size() == 0;
    }

    /** Returns whether a point is feasible, and lies in the relative interior of the face. */
    boolean hasInteriorPoint(ExactProblem problem, Witness point) {
        if (point instanceof SparseVector y) {
            return isInterior(problem, problem.combine(y, true).blocks());
        }
        IntFunction<Rational> products = problem.products((BlockMatrix) point);
        return IntStream.range(0, problem.rowCount)
                        .allMatch(i -> products.apply(i).equals(problem.row(i).value()))
                && isInterior(problem, problem.blocks(ExactProblem.entries((BlockMatrix) point)));
    }

    private boolean isInterior(ExactProblem problem, Map<Integer, RationalMatrix> x) {
        return spans(x)
                && IntStream.range(0, confinement.cones.length).allMatch(b -> confinement
                        .face(b)
                        .on(confinement.side)
                        .isInterior(onPivots(b, x.getOrDefault(b, problem.zero(b))), WORK_FOR_A_POINT));
    }

    private RationalMatrix onPivots(int block, RationalMatrix x) {
        Cone cone = confinement.cones[block];
        return x.through(
                cone,
                selections.computeIfAbsent(block, b -> RationalMatrix.selection(cone.size(), confinement.pivots[b])));
    }

    private RationalMatrix basis(int block) {
        return bases.computeIfAbsent(block, b -> RationalMatrix.of(confinement.bases[b]));
    }
}
