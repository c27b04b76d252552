package org.facialreduction.check;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SparseVector;

/** The rows that a restriction and its substitution make of an exact problem's. {@link Replay} makes the same in floating point. */
final class ExactRestriction {
    private final ExactProblem source;
    private final ExactFace face;
    private final Certificate.Substitution substitution;
    private final Renumbering to;

    ExactRestriction(ExactProblem source, ExactFace face, Certificate.Substitution substitution) {
        this.source = source;
        this.face = face;
        this.substitution = substitution;
        to = Renumbering.of(face.confinement);
    }

    List<Block> blocks() {
        return to.blocks;
    }

    /** Returns a constraint; or after the last, the objective with what the origin gains. */
    ExactProblem.Row row(int i) {
        List<SparseVector> directions = substitution.directions();
        ExactProblem.Combination sum = i < directions.size()
                ? source.combine(directions.get(i), false)
                : source.combine(substitution.origin(), true);
        List<ExactProblem.Entry> entries = new ArrayList<>();
        new TreeMap<>(sum.blocks())
                .forEach((b, matrix) -> face.ofData(b, matrix).forEach((row, column, value) -> {
                    if (row <= column) {
                        entries.add(new ExactProblem.Entry(
                                to.block(b, 0), matrix.rowCount() == 1 ? column : row, column, value));
                    }
                }));
        return new ExactProblem.Row(entries, i < directions.size() ? sum.value() : Rational.ZERO);
    }

    /** Rounds the rows. One that only loses some entries, as most do, needs no fractions for that. */
    Problem nearest() {
        Problem before = source.nearest();
        double[] b = before.rightHandSide();
        Problem.Builder builder = Problem.builder(to.blocks);
        List<SparseVector> directions = substitution.directions();
        for (int i = 0; i < directions.size(); i++) {
            SparseVector y = directions.get(i);
            if (isPowerOfTwo(y) && face.selects(before.constraints().get(y.index(0)))) {
                double value = b[y.index(0)];
                builder.constrain(
                        selected(before.constraints().get(y.index(0)), y.value(0)),
                        value == 0 ? 0 : scaled(value, y.value(0)));
            } else {
                ExactProblem.Row row = row(i);
                builder.constrain(
                        rounded(row),
                        row.value().signum() == 0
                                ? 0
                                : Rounding.requireNormal(row.value().doubleValue()));
            }
        }
        boolean selects = substitution.origin().entryCount() == 0 && face.selects(before.objective());
        return builder.minimize(selects ? selected(before.objective(), 1) : rounded(row(directions.size())))
                .build();
    }

    private static boolean isPowerOfTwo(SparseVector y) {
        return y.entryCount() == 1
                && Math.abs(y.value(0)) == Rounding.powerOfTwo(Math.abs(y.value(0)))
                && y.exactValue(0).equals(Rational.ofDouble(y.value(0)));
    }

    private static double scaled(double value, double powerOfTwo) {
        return powerOfTwo == 1 ? value : Rounding.requireNormal(powerOfTwo * Rounding.requireNormal(value));
    }

    private BlockMatrix selected(BlockMatrix a, double powerOfTwo) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(to.blocks);
        for (int k = 0; k < a.entryCount(); k++) {
            int b = a.block(k);
            if (to.keeps(b, a.row(k), a.column(k))) {
                matrix.add(
                        to.block(b, 0),
                        to.index(b, a.row(k)),
                        to.index(b, a.column(k)),
                        scaled(a.value(k), powerOfTwo));
            }
        }
        return matrix.build();
    }

    private BlockMatrix rounded(ExactProblem.Row row) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(to.blocks);
        row.entries()
                .forEach(e -> matrix.add(
                        e.block(),
                        e.row(),
                        e.column(),
                        Rounding.requireNormal(e.value().doubleValue())));
        return matrix.build();
    }
}
