package org.facialreduction.core.face.oracle;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.LinearMap;
import org.facialreduction.core.sparse.Sparse;

/**
 * Looks for a diagonal exposing vector: a linear program, and so the same path on the orthant, in one pass. Where there is
 * none, the program's interior point tells how large each diagonal entry has to be.
 */
final class DiagonalProgram {
    private final Stage stage;
    private final Stage orthant;
    private final Finding found;

    /** Solves the program of a stage with exact, independent rows. */
    DiagonalProgram(Run run, SlaterTest whole) {
        stage = whole.stage;
        orthant = (stage.side() == Side.PRIMAL
                        ? Stage.of(run.kernels, Side.PRIMAL, stage.layout(), stage.rows())
                                .diagonalCombinations()
                        : Stage.of(run.kernels, Side.DUAL, stage.layout().diagonals(), signedParts(stage)))
                .independent();
        SlaterTest slater = new SlaterTest(orthant, false);
        found = slater.atOnce()
                .or(() -> LongSteps.suit(whole.subspace)
                        ? LongSteps.find(run, slater, Optional.empty())
                        : Optional.empty())
                .orElseGet(() -> new PathOracle(run.quiet(), slater).follow());
    }

    static Optional<Oracles.Answer> ask(OracleInput input) {
        return input.diagonalProgram().flatMap(DiagonalProgram::exposure);
    }

    private Optional<Oracles.Answer> exposure() {
        if (!(found instanceof Finding.Exposure exposure) || !exposure.cut().exact()) {
            return Optional.empty();
        }
        Sparse vector =
                stage.side() == Side.PRIMAL ? Sparse.combine(exposure.vector(), orthant.sources()) : exposure.vector();
        LinearMap left = exposure.cut().kernel();
        Cut cut = Cut.without(stage.layout(), i -> left.row(i).isZero());
        return Optional.of(new Oracles.Answer(stage, Finding.Exposure.of(stage, vector, cut, 0)));
    }

    /** Returns the diagonal that the program's interior point gives to this side's matrix, if it has one. */
    Optional<double[]> diagonal() {
        if (!(found instanceof Finding.Interior interior)) {
            return Optional.empty();
        }
        Sparse point =
                stage.side() == Side.PRIMAL ? interior.point() : Sparse.combine(interior.point(), orthant.rows());
        double[] diagonal = new double[stage.layout().order()];
        for (int k = 0; k < point.size(); k++) {
            diagonal[point.row(k)] = point.value(k);
        }
        return Optional.of(diagonal);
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
