package org.facialreduction.core.reduce;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.sparse.LinearMap;
import org.facialreduction.core.sparse.Sparse;

/** Looks for a diagonal exposing vector: a linear program, and so the same path on the orthant, in one pass. */
final class DiagonalProgram {
    private DiagonalProgram() {}

    static Optional<Oracles.Look> look(Question question) {
        return question.ofSparseExactRows(stage -> find(question.run, stage));
    }

    private static Optional<Finding> find(Run run, Stage stage) {
        Layout layout = stage.layout();
        if (layout.partCount() == 1) {
            return Optional.empty(); // the path itself is that linear program
        }
        boolean primal = stage.side() == Side.PRIMAL;
        Stage orthant = primal
                ? Stage.of(run.kernels, Side.PRIMAL, layout, stage.rows()).diagonalCombinations()
                : Stage.of(run.kernels, Side.DUAL, layout.diagonals(), signedParts(stage));
        Stage independent = orthant.independent();
        SlaterTest slater = new SlaterTest(independent, false);
        Finding found = slater.atOnce().orElseGet(() -> new Pass(run.quiet(), slater).follow());
        if (!(found instanceof Finding.Exposure exposure) || !exposure.cut().exact()) {
            return Optional.empty();
        }
        Sparse vector = primal ? Sparse.combine(exposure.vector(), independent.sources()) : exposure.vector();
        LinearMap left = exposure.cut().kernel();
        return Optional.of(Finding.Exposure.of(
                stage, vector, Cut.without(layout, i -> left.row(i).isZero()), 0));
    }

    /** Returns the rows' signed entries, and a row for each other index, which keeps the exposing vector zero there. */
    private static List<Sparse> signedParts(Stage stage) {
        Layout layout = stage.layout();
        return Stream.concat(
                        stage.rows().stream().map(row -> row.where(k -> layout.isSigned(row.row(k), row.column(k)))),
                        IntStream.range(0, layout.order())
                                .filter(i -> !layout.isSigned(i, i))
                                .mapToObj(i -> Sparse.single(Sparse.key(i, i), 1)))
                .toList();
    }
}
