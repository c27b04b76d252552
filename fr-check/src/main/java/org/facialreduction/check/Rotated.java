package org.facialreduction.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Arithmetic.Datum;

/** A {@link Restatement.Rotation}. It maps each cone onto a rotated one, since x₀² − xₖ² or 2x₀x₁ is 2uv. */
final class Rotated implements Change {
    /** A larger exponent than this takes every number out of range. */
    private static final int EXTREME = 1000;

    private final Problem source;
    private final Map<Integer, Turn> turns = new HashMap<>();
    private final Problem result;

    /** By constraint: its factor, where that is not 1. */
    private final Map<Integer, Datum> factors = new HashMap<>();

    /** Holds x₀ and xₖ, each as its weights of u and v. */
    private record Turn(int index, Datum alpha, List<Datum> first, List<Datum> second) {}

    Rotated(Problem source, List<Restatement.Boost> boosts, Arithmetic exact) {
        this.source = source;
        List<Block> blocks = new ArrayList<>(source.blocks());
        for (Restatement.Boost boost : boosts) {
            int b = boost.block();
            Change.require(
                    b >= 0
                            && b < blocks.size()
                            && !turns.containsKey(b)
                            && blocks.get(b) instanceof Block.Lorentz cone
                            && cone.size() > 2
                            && boost.index() >= 1
                            && boost.index() < (cone.rotated() ? 2 : cone.size())
                            && boost.exponent() > -EXTREME
                            && boost.exponent() < EXTREME,
                    "each boost has a second-order cone of its own, and a scalar of that");
            boolean rotated = ((Block.Lorentz) blocks.get(b)).rotated();
            Datum u = exact.datum(Rational.ofDouble(Math.scalb(1.0, boost.exponent())));
            Datum v = exact.datum(Rational.ofDouble(Math.scalb(rotated ? 1 : 0.5, -boost.exponent())));
            turns.put(
                    b,
                    rotated
                            ? new Turn(1, u, List.of(u, Datum.ZERO), List.of(Datum.ZERO, v))
                            : new Turn(boost.index(), u, List.of(u, v), List.of(u, v.negate())));
            blocks.set(b, Block.rotatedLorentz(blocks.get(b).size()));
        }
        List<Block> after = List.copyOf(blocks);
        Problem.Builder builder = Problem.builder(after);
        Datum[] b = Datum.rightHandSide(source);
        for (int i = 0; i < b.length; i++) {
            BlockMatrix row = turned(source.constraints().get(i), after, exact);
            Turn turn = row.entryCount() == 1 && row.row(0) < 2 ? turns.get(row.block(0)) : null;
            if (turn == null) {
                b[i].constrain(builder, row);
                continue;
            }
            Datum factor = row.row(0) == 0 ? exact.over(Datum.of(1), turn.alpha) : turn.alpha;
            BlockMatrix.Builder scaled = builder.matrix();
            exact.times(factor, Datum.of(row, 0)).addTo(scaled, row.block(0), row.row(0), row.row(0));
            exact.times(factor, b[i]).constrain(builder, scaled.build());
            factors.put(i, factor);
        }
        result = builder.minimize(turned(source.objective(), after, exact)).build();
    }

    private BlockMatrix turned(BlockMatrix a, List<Block> blocks, Arithmetic exact) {
        RowSum sum = new RowSum(blocks, exact);
        for (int k = 0; k < a.entryCount(); k++) {
            int b = a.block(k);
            int i = a.row(k);
            Turn turn = turns.get(b);
            if (turn == null || i > turn.index) {
                sum.add(b, i, a.column(k), Datum.of(a, k));
            } else if (i > 0 && i < turn.index) {
                sum.add(b, i + 1, i + 1, Datum.of(a, k));
            } else {
                for (int j = 0; j < 2; j++) {
                    sum.add(b, j, j, exact.times(Datum.of(a, k), (i == 0 ? turn.first : turn.second).get(j)));
                }
            }
        }
        return sum.build();
    }

    @Override
    public Problem result() {
        return result;
    }

    @Override
    public double distortion() {
        return turns.values().stream()
                .mapToDouble(turn -> Math.max(turn.alpha.value(), 1 / turn.alpha.value()))
                .max()
                .orElse(1);
    }

    @Override
    public Witness lift(Witness point, boolean ray, Arithmetic arithmetic) {
        if (point instanceof SparseVector multipliers) {
            Datum[] y = arithmetic.components(multipliers);
            factors.forEach((i, factor) -> y[i] = arithmetic.times(factor, y[i]));
            return arithmetic.vector(y);
        }
        BlockMatrix x = ((BlockMatrix) point).remainder();
        BlockMatrix.Builder lifted = BlockMatrix.builder(source.blocks());
        int k = 0;
        for (int b = 0; b < source.blocks().size(); b++) {
            Turn turn = turns.get(b);
            if (turn != null) {
                entry(turn.first, x, b, arithmetic).addTo(lifted, b, 0, 0);
                entry(turn.second, x, b, arithmetic).addTo(lifted, b, turn.index, turn.index);
            }
            for (; k < x.entryCount() && x.block(k) == b; k++) {
                if (turn == null || x.row(k) > turn.index) {
                    Replay.copy(x, k, lifted, b, x.row(k), x.column(k));
                } else if (x.row(k) > 1) {
                    Replay.copy(x, k, lifted, b, x.row(k) - 1, x.row(k) - 1);
                }
            }
            Optional<double[][]> factor = ((BlockMatrix) point).factor(b);
            if (factor.isPresent()) {
                lifted.addFactor(b, factor.get());
            }
        }
        return lifted.build();
    }

    private static Datum entry(List<Datum> weights, BlockMatrix x, int block, Arithmetic arithmetic) {
        return arithmetic.ofPoint(arithmetic.plus(
                arithmetic.times(weights.get(0), arithmetic.at(x, block, 0, 0)),
                arithmetic.times(weights.get(1), arithmetic.at(x, block, 1, 1))));
    }
}
