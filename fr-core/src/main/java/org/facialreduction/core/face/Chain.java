package org.facialreduction.core.face;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.face.stage.BlockCut;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Echelon;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Homogenization;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** The steps taken so far on one side, in the certificate's terms, and the face that each leads to. */
final class Chain {
    private final Homogenization setting;
    private final List<Certificate.Step> steps = new ArrayList<>();
    private final List<Cut> cuts = new ArrayList<>();
    private int maximalSteps;
    private double @Nullable [][] usage;

    /** For each cone block, the unit of each of the current face's coordinates. */
    private final double[][] units;

    Chain(Homogenization setting) {
        this.setting = setting;
        units = new double[setting.coordinates.coneCount][];
        Arrays.setAll(units, setting::unitsOf);
    }

    int length() {
        return steps.size();
    }

    List<Certificate.Step> steps(int count) {
        return steps.subList(0, count);
    }

    /** Returns how many steps, from the first, are known to be of maximal rank and to leave more to do. */
    int maximalSteps() {
        return maximalSteps;
    }

    void add(Stage stage, Finding.Exposure exposure) {
        Map<Integer, Basis> kernels = new HashMap<>();
        for (int cone = 0; cone < units.length; cone++) {
            BlockCut block = exposure.cut().blocks().get(cone);
            if (block.rank() < block.order()) {
                kernels.put(cone, basis(block, units[cone]));
                units[cone] = unitsAfter(block, units[cone]);
            }
        }
        steps.add(new Certificate.Step(setting.exposingVector(stage, exposure), kernels));
        boolean maximal = exposure.outlook() instanceof Finding.Outlook.More more && more.maximal();
        maximalSteps += maximal && maximalSteps == cuts.size() ? 1 : 0;
        cuts.add(exposure.cut());
    }

    /** Returns the face after some steps, in echelon form, as a cut of the first stage that keeps t. */
    Cut cut(int count) {
        Layout layout = setting.cone();
        List<Cut> taken = cuts.subList(0, count);
        return Cut.of(
                layout,
                b -> b < units.length ? product(b, taken) : Echelon.whole(layout.size(b)),
                taken.stream().allMatch(Cut::exact));
    }

    /** Returns a face of the problem, whose bases have pivots, as such a cut. */
    Cut cut(Face face) {
        Layout layout = setting.cone();
        Cut cut = Cut.of(
                layout,
                b -> b < units.length
                        ? echelon(face.bases().get(b), setting.unitsOf(b))
                        : Echelon.whole(layout.size(b)),
                false);
        return new Cut(layout, cut.blocks(), cut.irrationalIndices().isEmpty());
    }

    private static Echelon echelon(Basis basis, double[] unit) {
        int[] pivots = basis.pivots().orElseThrow();
        BitSet isPivot = new BitSet();
        Arrays.stream(pivots).forEach(isPivot::set);
        int[] others =
                IntStream.range(0, basis.rows()).filter(i -> !isPivot.get(i)).toArray();
        if (basis.entryCount() == pivots.length) {
            return Echelon.without(basis.rows(), i -> !isPivot.get(i));
        }
        double[][] weights = new double[others.length][pivots.length];
        for (int k = 0; k < basis.entryCount(); k++) {
            if (!isPivot.get(basis.row(k))) {
                weights[Arrays.binarySearch(others, basis.row(k))][basis.column(k)] =
                        basis.value(k) * unit[pivots[basis.column(k)]] / unit[basis.row(k)];
            }
        }
        return Echelon.of(pivots, others, weights);
    }

    /** Returns such a cut in the problem's own units. */
    Face face(Cut cut) {
        return new Face(IntStream.range(0, units.length)
                .mapToObj(cone -> basis(cut.blocks().get(cone), setting.unitsOf(cone)))
                .toList());
    }

    private Echelon product(int cone, List<Cut> taken) {
        List<BlockCut> factors = taken.stream()
                .map(cut -> cut.blocks().get(cone))
                .filter(t -> t.rank() < t.order())
                .toList();
        int order = setting.root.layout().size(cone);
        if (factors.stream().allMatch(Echelon.class::isInstance)) {
            return factors.stream()
                    .map(Echelon.class::cast)
                    .reduce(Echelon::then)
                    .orElseGet(() -> Echelon.whole(order));
        }
        Kernels kernels = setting.root.kernels();
        Matrix v = factors.stream().map(Chain::dense).reduce(kernels::times).orElseThrow();
        Echelon face = Echelon.ofRange(kernels, kernels.backend().qr(v).q(), usage()[cone]);
        return face.rounded(Tolerances.POLISHED).orElseGet(() -> face.pruned(Tolerances.NEGLIGIBLE));
    }

    private double[][] usage() {
        if (usage == null) {
            usage = setting.root.usage();
        }
        return usage;
    }

    private static Matrix dense(BlockCut block) {
        Matrix t = Matrix.zeros(block.order(), block.rank());
        Sparse[] rows = block.kernel();
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < rows[i].size(); k++) {
                t.set(i, rows[i].index(k), rows[i].value(k));
            }
        }
        return t;
    }

    private static Basis basis(BlockCut block, double[] before) {
        double[] after = unitsAfter(block, before);
        Basis.Builder basis = Basis.builder(block.order(), block.rank());
        Sparse[] rows = block.kernel();
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < rows[i].size(); k++) {
                basis.add(i, rows[i].index(k), before[i] * rows[i].value(k) / after[rows[i].index(k)]);
            }
        }
        return basis.build();
    }

    /** A pivot keeps its unit, so that its entry stays 1. */
    private static double[] unitsAfter(BlockCut block, double[] before) {
        double[] after = new double[block.rank()];
        Arrays.setAll(after, j -> block instanceof Echelon echelon ? before[echelon.pivot(j)] : 1);
        return after;
    }
}
