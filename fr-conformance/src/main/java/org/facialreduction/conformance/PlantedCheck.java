package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Witness;

/** Holds a reduction to what was planted, by plain loops. */
final class PlantedCheck {
    /** A planted point may miss the reduced problem by this share of the terms. A wrong reduction misses by about 1. */
    private static final double CLOSE = 1e-7;

    private final Planted planted;
    private final Reduction reduction;
    private final Problem reduced;

    private PlantedCheck(Planted planted, Reduction reduction) {
        this.planted = planted;
        this.reduction = reduction;
        reduced = reduction.reducedProblem();
    }

    /** Asserts that nothing is wrong. An undecided result must still keep the planted points and their values. */
    static void assertRight(Planted planted, Reduction reduction) {
        if (reduction.status() != Status.UNDECIDED) {
            assertThat(reduction.status()).as("status").isEqualTo(planted.status());
        }
        if (planted.outcome() == Planted.Outcome.INFEASIBLE) {
            return;
        }
        PlantedCheck check = new PlantedCheck(planted, reduction);
        if (reduction.status() != Status.UNDECIDED) {
            assertThat(reduction.face().ranks()).as("ranks").isEqualTo(planted.ranks());
            assertThat(check.reduced.constraints().size())
                    .as("constraints")
                    .isGreaterThanOrEqualTo(planted.constraints());
        }
        for (Witness point : planted.points()) {
            if (point instanceof SparseVector y) {
                check.keeps(y);
            } else {
                check.keeps((BlockMatrix) point);
            }
        }
    }

    private void keeps(BlockMatrix x) {
        BlockMatrix r = onPivots(x);
        double[] b = reduced.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            BlockMatrix a = reduced.constraints().get(i);
            SparseVector direction =
                    reduction.certificate().substitution().directions().get(i);
            assertClose("constraint " + i, a.dot(r), b[i], terms(a, r) + size(direction));
        }
        assertClose("the objective", reduced.objective().dot(r), planted.value(x), 1 + terms(reduced.objective(), r));
    }

    /** Finds the reduced problem's multipliers z, by writing y − origin in the directions and relations. */
    private void keeps(SparseVector y) {
        Certificate.Substitution substitution = reduction.certificate().substitution();
        List<SparseVector> vectors = new ArrayList<>(substitution.directions());
        vectors.addAll(substitution.relations().orElseThrow());
        double[] rest = unscaled(y);
        double[] origin = unscaled(substitution.origin());
        Arrays.setAll(rest, i -> rest[i] - origin[i]);
        double[] z = Arrays.copyOf(
                Reference.coordinates(vectors.stream().map(this::unscaled).toList(), rest),
                reduced.constraints().size());
        double[] b = reduced.rightHandSide();
        double terms = IntStream.range(0, b.length)
                .mapToDouble(j -> Math.abs(b[j] * z[j]))
                .sum();
        assertClose("the objective", reduction.objectiveOffset() + Reference.dot(b, z), planted.value(y), 1 + terms);
        BlockMatrix expected = onPivots(planted.problem().slack(y.toArray()));
        BlockMatrix actual = reduced.slack(z);
        BlockMatrix interior = onPivots(
                planted.problem().slack(((SparseVector) planted.points().get(1)).toArray()));
        for (int k = 0; k < reduced.blocks().size(); k++) {
            Block block = reduced.blocks().get(k);
            for (int i = 0; i < block.size() && block.isCone() && reduction.status() != Status.UNDECIDED; i++) {
                for (int j = i; j < (block.isDiagonal() ? i + 1 : block.size()); j++) {
                    double scale = Math.sqrt(interior.get(k, i, i) * interior.get(k, j, j));
                    assertClose("the slack", actual.get(k, i, j), expected.get(k, i, j), scale);
                }
            }
        }
    }

    /** Returns the entries of a matrix that the reduced problem has. */
    private BlockMatrix onPivots(BlockMatrix x) {
        BlockMatrix.Builder r = BlockMatrix.builder(reduced.blocks());
        Iterator<Basis> bases = reduction.face().bases().iterator();
        boolean keepsFree = planted.side() == Side.PRIMAL || reduction.steps() == 0;
        int next = 0;
        for (int b = 0; b < x.blocks().size(); b++) {
            Block block = x.blocks().get(b);
            int[] pivots = block.isCone()
                    ? bases.next().pivots().orElseThrow()
                    : IntStream.range(0, keepsFree ? block.size() : 0).toArray();
            for (int i = 0; i < pivots.length; i++) {
                for (int j = i; j < (block.isDiagonal() ? i + 1 : pivots.length); j++) {
                    r.add(next, i, j, x.get(b, pivots[i], pivots[j]));
                }
            }
            next += pivots.length > 0 ? 1 : 0;
        }
        return r.build();
    }

    private double[] unscaled(SparseVector y) {
        double[] weights = y.toArray();
        Arrays.setAll(weights, i -> weights[i] * planted.rowScales().get(i));
        return weights;
    }

    private double size(SparseVector y) {
        return Reference.norm(Reference.column(unscaled(y)));
    }

    private static double terms(BlockMatrix a, BlockMatrix x) {
        return IntStream.range(0, a.entryCount())
                .mapToDouble(k -> Math.abs(a.value(k) * x.get(a.block(k), a.row(k), a.column(k))))
                .sum();
    }

    private static void assertClose(String what, double actual, double expected, double scale) {
        assertThat(actual).as("%s at a planted point", what).isCloseTo(expected, within(CLOSE * scale));
    }
}
