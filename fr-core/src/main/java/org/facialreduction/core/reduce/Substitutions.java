package org.facialreduction.core.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/** Chooses the reduced problem's constraints: the sparsest independent ones that remain on a face. */
final class Substitutions {
    /** A constraint whose norm is further than this from 1 is rescaled, since solvers use one tolerance for all. */
    private static final double WELL_SCALED = 0x1p10;

    private final Homogenization setting;
    private final int m;

    Substitutions(Homogenization setting) {
        this.setting = setting;
        m = setting.problem.constraints().size();
    }

    /** Returns the substitution that changes nothing. */
    Certificate.Substitution identity() {
        return new Certificate.Substitution(
                zero(),
                IntStream.range(0, m)
                        .mapToObj(i -> setting.multipliers(Sparse.single(i, 1), 1))
                        .toList());
    }

    /** Returns the substitution for a face; nothing if the LMI's affine set misses the face's span. */
    Optional<Certificate.Substitution> on(Cut face, boolean shrinks) {
        Stage root = setting.root;
        if (setting.side == Side.PRIMAL) {
            return Optional.of(keeping(setting.first.project(face).independent(), shrinks));
        }
        if (!shrinks) {
            return Optional.of(ofLmi(
                    root, zero(), root.rows().subList(0, m), root.sources().subList(0, m), false));
        }
        return sliced(setting.first.intersect(face));
    }

    /**
     * Keeps the constraints behind a primal stage's independent rows. Each such row is one constraint, less multiples of
     * those that eliminated the free variables, and these are kept as well. They are combined only if they have filled in.
     */
    Certificate.Substitution keeping(Stage stage, boolean rescale) {
        if (stage.isExact() && setting.eliminators.length == 0 && entries(stage) > entries(setting.root)) {
            return new Certificate.Substitution(
                    zero(),
                    FixedEntries.substitute(stage).stream()
                            .map(source -> direction(source, rescale))
                            .toList());
        }
        List<Sparse> all = setting.root.sources();
        return new Certificate.Substitution(
                zero(),
                IntStream.concat(
                                Arrays.stream(setting.eliminators),
                                stage.sources().stream().flatMapToInt(Sparse::indices))
                        .distinct()
                        .sorted()
                        .mapToObj(i -> direction(all.get(i), rescale))
                        .toList());
    }

    private static long entries(Stage stage) {
        return stage.rows().stream().mapToLong(Sparse::size).sum();
    }

    /** Slices the span at t = 1: the row with the most of t gives the origin, and is eliminated from the others. */
    private Optional<Certificate.Substitution> sliced(Stage stage) {
        long t = Sparse.key(stage.layout().order() - 1, stage.layout().order() - 1);
        List<Sparse> rows = new ArrayList<>(stage.rows());
        List<Sparse> sources = new ArrayList<>(stage.sources());
        int best = -1;
        for (int k = 0; k < rows.size(); k++) {
            if (Math.abs(rows.get(k).get(t))
                    > (best < 0
                            ? Tolerances.NOISE_LIMIT
                            : Math.abs(rows.get(best).get(t)))) {
                best = k;
            }
        }
        if (best < 0) {
            return Optional.empty();
        }
        Sparse pivotRow = rows.remove(best);
        Sparse pivotSource = sources.remove(best);
        for (int k = 0; k < rows.size(); k++) {
            double share = sources.get(k).get(m) / pivotSource.get(m);
            rows.set(k, rows.get(k).plus(-share, pivotRow));
            sources.set(k, sources.get(k).plus(-share, pivotSource));
        }
        return Optional.of(
                ofLmi(stage, setting.multipliers(pivotSource, -1 / pivotSource.get(m)), rows, sources, true));
    }

    /** A variable may be dropped only if it changes neither the LMI nor the objective, so b takes the place of t. */
    private Certificate.Substitution ofLmi(
            Stage stage, SparseVector origin, List<Sparse> rows, List<Sparse> sources, boolean rescale) {
        double[] b = setting.problem.rightHandSide();
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < m; i++) {
            largest = Math.max(
                    largest, Math.abs(b[i] * setting.root.sources().get(i).value(0)));
        }
        int t = stage.layout().start(setting.coordinates.coneCount);
        List<Sparse> extended = new ArrayList<>();
        for (int k = 0; k < rows.size(); k++) {
            double gain = ReducedProblem.dot(setting.multipliers(sources.get(k), 1), b) / Fractions.powerOfTwo(largest);
            extended.add(rows.get(k).plus(gain, Sparse.single(Sparse.key(t, t), 1)));
        }
        int[] kept = RowBasis.of(stage.kernels(), extended, stage.isExact()).independent();
        return new Certificate.Substitution(
                origin,
                Arrays.stream(kept)
                        .mapToObj(k -> direction(sources.get(k), rescale))
                        .toList());
    }

    private SparseVector direction(Sparse source, boolean rescale) {
        SparseVector scaled = setting.multipliers(source, 1);
        double largest = 0;
        double norm = 0;
        for (int k = 0; k < scaled.entryCount(); k++) {
            largest = Math.max(largest, Math.abs(scaled.value(k)));
            norm = Math.max(norm, Math.abs(scaled.value(k)) * setting.units.norm(scaled.index(k)));
        }
        boolean asGiven = !rescale || (norm / largest < WELL_SCALED && norm / largest > 1 / WELL_SCALED);
        return asGiven ? setting.multipliers(source, 1 / Fractions.powerOfTwo(largest)) : scaled;
    }

    private SparseVector zero() {
        return SparseVector.builder(m).build();
    }
}
