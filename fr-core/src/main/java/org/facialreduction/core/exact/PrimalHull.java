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
import org.facialreduction.api.Witness;
import org.facialreduction.core.exact.FaceCoordinates.Cell;

/** The R with A(VRVᵀ) = b. */
final class PrimalHull implements Hull {
    private final Problem problem;
    private final Certificate.Reading reading;
    private final FaceCoordinates face;
    private final Elimination equations;
    private final Rational[] rightHandSide;
    private final ExactVector cost;

    PrimalHull(Problem problem, Face face, Certificate.Reading reading, Runnable checkpoint) {
        this.problem = problem;
        this.reading = reading;
        this.face = new FaceCoordinates(problem.blocks(), face, true);
        List<ExactVector> rows = new ArrayList<>();
        for (BlockMatrix constraint : problem.constraints()) {
            checkpoint.run();
            rows.add(onFace(constraint));
        }
        this.equations = Elimination.of(rows, this.face.pivots().size(), work -> checkpoint.run());
        this.rightHandSide =
                Arrays.stream(problem.rightHandSide()).mapToObj(reading::exact).toArray(Rational[]::new);
        this.cost = onFace(problem.objective());
    }

    private ExactVector onFace(BlockMatrix a) {
        ExactVector.Builder row = new ExactVector.Builder();
        for (int k = 0; k < a.entryCount(); k++) {
            Rational value = a.isFraction(k) ? a.exactValue(k) : reading.exact(a.value(k));
            row.add(face.expansion(cell(a, k)), a.row(k) == a.column(k) ? value : value.plus(value));
        }
        return row.build();
    }

    private static Cell cell(BlockMatrix a, int entry) {
        return new Cell(a.block(entry), a.row(entry), a.column(entry));
    }

    @Override
    public Rational[] unknowns(Witness point) {
        BlockMatrix x = (BlockMatrix) point;
        Map<Cell, Rational> entries = new HashMap<>();
        for (int k = 0; k < x.entryCount(); k++) {
            entries.put(cell(x, k), x.exactValue(k));
        }
        return face.pivots().stream()
                .map(cell -> entries.getOrDefault(cell, Rational.ZERO))
                .toArray(Rational[]::new);
    }

    @Override
    public Optional<Rational[]> project(Rational[] unknowns) {
        return equations.solve(rightHandSide, unknowns);
    }

    @Override
    public boolean isInterior(Rational[] unknowns) {
        return face.isInterior(unknowns);
    }

    @Override
    public Rational objective(Rational[] unknowns) {
        return cost.dot(unknowns);
    }

    @Override
    public BlockMatrix point(Rational[] unknowns) {
        BlockMatrix.Builder x = BlockMatrix.builder(problem.blocks());
        for (Cell cell : face.cells()) {
            x.add(cell.block(), cell.row(), cell.column(), face.expansion(cell).dot(unknowns));
        }
        return x.build();
    }
}
