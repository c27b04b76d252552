package org.facialreduction.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.exact.FaceCoordinates.Cell;

/**
 * The y for which Z = C − A*(y) is in the span of a face. Z is linear in the unknowns, which are y and then the
 * constant 1.
 */
final class DualHull implements Hull {
    private static final ExactVector ZERO = ExactVector.of();

    private final Problem problem;
    private final int m;
    private final FaceCoordinates face;
    private final Map<Cell, ExactVector> slack = new HashMap<>();
    private final List<ExactVector> rows = new ArrayList<>();
    private final Elimination equations;
    private final ExactVector gain;

    DualHull(Problem problem, Face face, Certificate.Reading reading, Runnable checkpoint) {
        this.problem = problem;
        this.m = problem.constraints().size();
        this.face = new FaceCoordinates(problem.blocks(), face, false);
        this.gain = ExactVector.of(
                Arrays.stream(problem.rightHandSide()).mapToObj(reading::exact).toArray(Rational[]::new));
        readSlack(reading);
        rows.add(new ExactVector.Builder().add(m, Rational.ONE).build());
        for (Cell cell : this.face.cells()) {
            checkpoint.run();
            ExactVector row = departure(cell);
            if (row.size() > 0) {
                rows.add(row);
            }
        }
        this.equations = Elimination.of(rows, m + 1, work -> checkpoint.run());
    }

    private void readSlack(Certificate.Reading reading) {
        Map<Cell, ExactVector.Builder> sums = new HashMap<>();
        for (int i = 0; i <= m; i++) {
            BlockMatrix a = i < m ? problem.constraints().get(i) : problem.objective();
            for (int k = 0; k < a.entryCount(); k++) {
                Rational value = a.isFraction(k) ? a.exactValue(k) : reading.exact(a.value(k));
                sums.computeIfAbsent(new Cell(a.block(k), a.row(k), a.column(k)), cell -> new ExactVector.Builder())
                        .add(i, i < m ? value.negate() : value);
            }
        }
        sums.forEach((cell, sum) -> slack.put(cell, sum.build()));
    }

    /** Returns an entry of Z, less what the face makes of Z's coordinates there. */
    private ExactVector departure(Cell cell) {
        ExactVector.Builder row = new ExactVector.Builder().add(slack.getOrDefault(cell, ZERO), Rational.ONE);
        ExactVector expansion = face.expansion(cell);
        for (int k = 0; k < expansion.size(); k++) {
            row.add(
                    slack.getOrDefault(face.pivots().get(expansion.index(k)), ZERO),
                    expansion.value(k).negate());
        }
        return row.build();
    }

    /** Returns the elimination of the equations. The first of them only fixes the constant. */
    Elimination equations() {
        return equations;
    }

    @Override
    public Rational[] unknowns(Witness point) {
        SparseVector y = (SparseVector) point;
        Rational[] unknowns = ExactVector.zeros(m + 1);
        for (int k = 0; k < y.entryCount(); k++) {
            unknowns[y.index(k)] = y.exactValue(k);
        }
        unknowns[m] = Rational.ONE;
        return unknowns;
    }

    @Override
    public Optional<Rational[]> project(Rational[] unknowns) {
        Rational[] b = ExactVector.zeros(rows.size());
        b[0] = Rational.ONE;
        return equations.solve(b, unknowns);
    }

    @Override
    public boolean isInterior(Rational[] unknowns) {
        Rational[] coordinates = new Rational[face.pivots().size()];
        for (int k = 0; k < coordinates.length; k++) {
            coordinates[k] = slack.getOrDefault(face.pivots().get(k), ZERO).dot(unknowns);
        }
        return face.isInterior(coordinates);
    }

    @Override
    public Rational objective(Rational[] unknowns) {
        return gain.dot(unknowns);
    }

    @Override
    public SparseVector point(Rational[] unknowns) {
        SparseVector.Builder y = SparseVector.builder(m);
        for (int i = 0; i < m; i++) {
            y.add(i, unknowns[i]);
        }
        return y.build();
    }

    /** Returns Z. */
    BlockMatrix slack(Rational[] unknowns) {
        BlockMatrix.Builder z = BlockMatrix.builder(problem.blocks());
        slack.forEach((cell, entry) -> z.add(cell.block(), cell.row(), cell.column(), entry.dot(unknowns)));
        return z.build();
    }
}
