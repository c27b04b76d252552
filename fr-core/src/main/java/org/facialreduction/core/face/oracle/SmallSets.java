package org.facialreduction.core.face.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.PivotedCholesky;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.path.Pair;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Echelon;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;

/**
 * Exposing vectors that a few rows on a few indices give: a clique of distances in fewer dimensions than it could span, or
 * a singular principal block that is fixed. Each holds for the whole problem and is well conditioned, whatever continuum
 * of thin directions the path would see beside it.
 */
final class SmallSets {
    /** A normal counts if its squared distance from the span of those before is above this. Others may be left. */
    private static final double CLEAR = 1e-6;

    /** A normal may be taken while that distance is this share of the largest. */
    private static final double PIVOT_SHARE = 0.9;

    private SmallSets() {}

    static Optional<Oracles.Answer> ask(OracleInput input) {
        return input.ofExactRows(stage -> stage.side() == Side.PRIMAL ? find(input.run, stage) : Optional.empty());
    }

    private static Optional<Finding.Exposure> find(Run run, Stage stage) {
        List<FixedBlock.Normal> normals = new ArrayList<>();
        for (int[] rows : Cliques.rowsOf(stage)) {
            run.checkpoint();
            normals.addAll(FixedBlock.normals(stage, rows));
        }
        if (normals.isEmpty()) {
            return Optional.empty();
        }
        // A row such as ⟨eeᵀ, X⟩ = 0 joins them, since the sieve does not go on after an inexact face.
        Layout layout = stage.layout();
        SemidefiniteRows.apparent(stage)
                .indices()
                .filter(r -> isInOneMatrix(layout, stage.rows().get(r)))
                .forEach(r -> normals.addAll(FixedBlock.normals(stage, new int[] {r})));
        Map<Integer, List<FixedBlock.Normal>> byBlock = normals.stream()
                .collect(Collectors.groupingBy(
                        normal -> layout.blockOfIndex()[normal.direction().index(0)]));
        Accumulator y = new Accumulator();
        Cut cut = Cut.of(
                layout,
                b -> byBlock.containsKey(b) ? face(stage, b, byBlock.get(b), y) : Echelon.whole(layout.size(b)),
                false);
        return expose(stage, y.finish(), cut);
    }

    private static boolean isInOneMatrix(Layout layout, Sparse row) {
        int part = layout.partOf(row.row(0));
        return layout.cone(part) instanceof Psd && layout.partOf(row.row(row.size() - 1)) == part;
    }

    /** Returns the face of those normals in a block that are clearly independent, and adds their weights to y. */
    private static Echelon face(Stage stage, int block, List<FixedBlock.Normal> normals, Accumulator y) {
        Kernels kernels = stage.kernels();
        int order = stage.layout().size(block);
        Matrix all = Matrix.zeros(order, normals.size());
        for (int j = 0; j < normals.size(); j++) {
            Sparse direction = normals.get(j).direction();
            for (int k = 0; k < direction.size(); k++) {
                all.set(direction.index(k) - stage.layout().start(block), j, direction.value(k));
            }
        }
        int[] clear = PivotedCholesky.of(
                        kernels, kernels.gram(all), Vectors.range(0, normals.size()), PIVOT_SHARE, CLEAR)
                .pivots();
        Arrays.stream(clear).forEach(j -> y.add(1, normals.get(j).weights()));
        Matrix basis = kernels.backend()
                .qr(Matrices.select(all, Vectors.range(0, order), clear))
                .q();
        return Echelon.ofComplement(kernels, basis, stage.usage()[block]).pruned(Tolerances.NEGLIGIBLE);
    }

    private static Optional<Finding.Exposure> expose(Stage stage, Sparse y, Cut cut) {
        double[] weights = new double[stage.rows().size()];
        Arrays.setAll(weights, y::get);
        Blocks z = Blocks.of(stage.layout(), Sparse.combine(y, stage.rows()));
        return new RationalRounding(stage)
                .attempt(cut, new Pair(Blocks.zeros(stage.layout()), weights, z), true)
                .or(() -> Optional.of(Finding.Exposure.of(stage, y, cut, Tolerances.CANCELLATION))
                        .filter(found -> found.noise() <= Tolerances.NOISE_LIMIT));
    }
}
