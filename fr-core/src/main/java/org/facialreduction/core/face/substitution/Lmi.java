package org.facialreduction.core.face.substitution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Homogenization;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.LinearMap;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The multipliers whose slack lies in the span of a face: an origin, the directions that move the slack or the objective,
 * and the relations, which move neither. All are weights of the problem's constraints.
 */
final class Lmi {

    final Sparse origin;
    final List<Sparse> directions = new ArrayList<>();
    final List<Sparse> relations = new ArrayList<>();
    private final Homogenization setting;

    /** Takes the rows in the face's coordinates. */
    private Lmi(Homogenization setting, Stage stage, Sparse origin, double[] weights) {
        this.setting = setting;
        this.origin = origin;

        List<Sparse> weighted = stage.rows().stream()
                .map(row -> row.scaled(k -> weights[row.row(k)]))
                .toList();
        RowBasis basis = stage.errors().basis(stage.kernels(), weighted);
        Arrays.stream(basis.independent())
                .forEach(k -> directions.add(stage.sources().get(k)));
        double floor = stage.isExact() ? Tolerances.NEGLIGIBLE : Tolerances.ABOVE_NOISE * stage.noise();
        basis.relations().values().forEach(relation -> relations.add(Sparse.combine(relation, stage.sources())));
        keepGain(floor, stage.isExact() ? Tolerances.DEPENDENT_IF_EXACT : Tolerances.DEPENDENT_IF_INEXACT);
    }

    /** Returns the LMI as it is given, with its equations. */
    static Lmi whole(Homogenization setting) {
        int m = setting.problem.constraints().size();
        Stage root = setting.root;
        return new Lmi(
                setting,
                root.with(
                        root.rows().subList(0, m),
                        root.sources().subList(0, m),
                        root.errors().rows()),
                Sparse.ZERO,
                weights(setting));
    }

    /** Slices the span at t = 1: the row with the most of t gives the origin, and is eliminated from the others. */
    static Optional<Lmi> on(Homogenization setting, Cut face) {
        Stage stage = setting.first().intersect(face);
        int m = setting.problem.constraints().size();
        List<Sparse> rows = new ArrayList<>(stage.rows());
        List<Sparse> sources = new ArrayList<>(stage.sources());
        int best = IntStream.range(0, rows.size())
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(sources.get(k).get(m))))
                .orElse(-1);
        if (best < 0 || Math.abs(sources.get(best).get(m)) * setting.size(m) <= Tolerances.NOISE_LIMIT) {
            return Optional.empty();
        }
        BitSet noisy = new BitSet();
        BitSet before = stage.errors().rows();
        Sparse pivotRow = rows.remove(best);
        Sparse pivotSource = sources.remove(best);
        double t = pivotSource.get(m);
        for (int k = 0; k < rows.size(); k++) {
            double share = sources.get(k).get(m) / t;
            noisy.set(k, before.get(k < best ? k : k + 1) || (share != 0 && before.get(best)));
            rows.set(k, rows.get(k).plus(-share, pivotRow));
            sources.set(k, withoutObjective(sources.get(k).plus(-share, pivotSource), m));
        }
        double[] ofRoot = weights(setting);
        double[] weights = new double[stage.layout().order()];
        Arrays.fill(weights, Double.MAX_VALUE);
        LinearMap kernel = face.kernel();
        for (int i = 0; i < face.from().order(); i++) {
            double weight = ofRoot[i];
            kernel.row(i).indices().forEach(j -> weights[j] = Math.min(weights[j], weight));
        }
        return Optional.of(new Lmi(
                setting, stage.with(rows, sources, noisy), withoutObjective(pivotSource.times(-1 / t), m), weights));
    }

    private static Sparse withoutObjective(Sparse source, int m) {
        return source.where(k -> source.index(k) < m);
    }

    /**
     * Returns a weight for each index that brings the largest entry of each matrix block, and of each scalar, near 1. A
     * variable that moves only the slack of a loose bound does move it.
     */
    private static double[] weights(Homogenization setting) {
        return Vectors.map(setting.reach(), largest -> 1 / Fractions.powerOfTwo(Math.min(1, 2 * largest)));
    }

    /**
     * If a relation changes the objective, the LMI is unbounded, and one such stays to say so. A gain is judged beside its
     * own terms, since no other cost has any bearing on it.
     *
     * @param floor the share of a relation below which a weight is its error
     * @param share the least gain that counts
     */
    private void keepGain(double floor, double share) {
        double[] gains = new double[relations.size()];
        int best = -1;
        double clearest = share;
        for (int r = 0; r < gains.length; r++) {
            Sparse relation = relations.get(r);
            double size = relation.scaled(k -> setting.size(relation.index(k))).maxAbs();
            double terms = 0;
            for (int k = 0; k < relation.size(); k++) {
                int i = relation.index(k);
                double term = Math.abs(relation.value(k)) * setting.size(i) > floor * size
                        ? relation.value(k) * setting.gain(i)
                        : 0;
                gains[r] += term;
                terms += Math.abs(term);
            }
            double clarity = Math.abs(gains[r]) / terms;
            gains[r] = clarity > share ? gains[r] : 0;
            if (clarity > clearest) {
                best = r;
                clearest = clarity;
            }
        }
        if (best >= 0) {
            Sparse unbounded = relations.get(best);
            for (int r = 0; r < gains.length; r++) {
                relations.set(r, relations.get(r).plus(-gains[r] / gains[best], unbounded));
            }
            relations.remove(best);
            directions.add(unbounded);
        }
    }
}
