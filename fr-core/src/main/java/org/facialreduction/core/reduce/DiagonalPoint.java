package org.facialreduction.core.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.sparse.Sparse;

/**
 * Looks for a diagonal interior point on the primal side, as inequalities with slacks of their own often allow. That is a
 * linear program, whose long steps cost little beside one on the matrices.
 */
final class DiagonalPoint {
    private DiagonalPoint() {}

    static Optional<Oracles.Look> look(Question question) {
        return question.ofIndependentRows(slater -> slater.stage.side() == Side.PRIMAL
                        && LongSteps.applies(question, slater)
                        && slater.subspace.rowCount() < slater.stage.layout().order()
                ? find(question.run, slater.stage)
                : Optional.empty());
    }

    private static Optional<Finding> find(Run run, Stage stage) {
        Layout layout = stage.layout();
        List<Sparse> diagonals = new ArrayList<>();
        for (Sparse row : stage.rows()) {
            Sparse diagonal = row.where(row::isOnDiagonal);
            if (!diagonal.isZero() && !hasBothSigns(diagonal)) {
                return Optional.empty();
            }
            diagonals.add(diagonal);
        }
        Stage orthant = Stage.of(run.kernels, Side.PRIMAL, layout.diagonals(), diagonals)
                .independent();
        return LongSteps.find(run, new SlaterTest(orthant, false), Optional.empty());
    }

    private static boolean hasBothSigns(Sparse row) {
        return !row.where(k -> row.value(k) * row.value(0) < 0).isZero();
    }
}
