package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Witness;
import org.facialreduction.backend.ejml.EjmlProvider;

/** Tiny problems and their evidence, written inline. */
final class Handmade {
    static final Tools TOOLS = Tools.of(new EjmlProvider().load());
    static final double TOLERANCE = 1e-8;

    private Handmade() {}

    /** Minimises cᵀx over nonnegative scalars. Each row ends in its right-hand side. */
    static Problem linear(double[] c, double[]... rows) {
        Block block = Block.nonnegative(c.length);
        Problem.Builder builder = Problem.builder(block).minimize(diagonal(block, c));
        for (double[] row : rows) {
            builder.constrain(diagonal(block, Arrays.copyOf(row, c.length)), row[c.length]);
        }
        return builder.build();
    }

    static double[] row(double... values) {
        return values;
    }

    static BlockMatrix scalars(double... values) {
        return diagonal(Block.nonnegative(values.length), values);
    }

    static BlockMatrix diagonal(Block block, double... values) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(List.of(block));
        for (int i = 0; i < values.length; i++) {
            matrix.add(0, i, i, values[i]);
        }
        return matrix.build();
    }

    /** Returns the basis of some of the coordinates. */
    static Basis coordinates(int order, int... kept) {
        Basis.Builder basis = Basis.builder(order, kept.length);
        for (int j = 0; j < kept.length; j++) {
            basis.add(kept[j], j, 1);
        }
        return basis.build();
    }

    /** Returns the restriction of a single block in one step, which claims no interior point. */
    static Transform.Restriction cut(Side side, Witness exposing, Basis kernel) {
        return new Transform.Restriction(
                side,
                Status.UNDECIDED,
                List.of(new Certificate.Step(exposing, Map.of(0, kernel))),
                new Face(List.of(kernel)),
                Optional.empty());
    }

    static Ledger open(Problem problem) {
        return Ledger.open(TOOLS, problem, Certificate.Reading.DEFAULT, TOLERANCE, Rational.ZERO);
    }

    /** Adds points that must be accepted. */
    static Ledger with(Ledger ledger, Witness... points) {
        Ledger longer = ledger;
        for (Witness point : points) {
            longer = longer.with(point).orElseThrow();
        }
        return longer;
    }

    static Verdict verdict(Ledger ledger, Side side) {
        return Judge.verdict(ledger, side, Optional.empty(), Optional.empty());
    }

    static Verdict verdict(Ledger ledger, Side side, Witness solution) {
        return Judge.verdict(ledger, side, Optional.of(solution), Optional.empty());
    }
}
