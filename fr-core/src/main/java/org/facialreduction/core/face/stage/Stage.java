package org.facialreduction.core.face.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.LinearMap;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The homogeneous problem on the current face: a cone, and rows whose kernel (primal side) or span (dual side) is the
 * subspace that holds the feasible points. It also knows the way back to the first stage.
 *
 * @param rows of norm about 1 at first; one that shrinks is not scaled up again, since its error would be too
 * @param sources each row as a combination of the problem's matrices
 * @param lift takes a matrix in the rows' kernel to one in the kernel of the first stage's
 * @param errors those of the rows
 * @param dropped on the primal side, the combinations of the problem's constraints that were found to vanish, in order
 */
public record Stage(
        Kernels kernels,
        Side side,
        Layout layout,
        List<Sparse> rows,
        List<Sparse> sources,
        UnaryOperator<Sparse> lift,
        Noise errors,
        List<Sparse> dropped) {

    /** Returns a first stage. */
    public static Stage of(Kernels kernels, Side side, Layout layout, List<Sparse> rows, List<Sparse> sources) {
        return new Stage(kernels, side, layout, rows, sources, UnaryOperator.identity(), Noise.NONE, List.of());
    }

    /** Returns a first stage whose rows are their own sources. */
    public static Stage of(Kernels kernels, Side side, Layout layout, List<Sparse> rows) {
        return of(
                kernels,
                side,
                layout,
                rows,
                IntStream.range(0, rows.size())
                        .mapToObj(i -> Sparse.single(i, 1))
                        .toList());
    }

    public boolean isExact() {
        return noise() == 0;
    }

    public double noise() {
        return errors.level();
    }

    public double clearance() {
        return errors.clearance();
    }

    /** Returns a limit that was set for data with round-off alone, widened as far as the data's accuracy is worse. */
    public double widened(double limit) {
        return limit * Math.max(1, errors.accuracy() / Tolerances.DEPENDENT_IF_EXACT);
    }

    Stage atLeastAsNoisyAs(double level) {
        return new Stage(kernels, side, layout, rows, sources, lift, errors.atLeast(level), dropped);
    }

    /** Returns the stage whose rows are known only to this accuracy. */
    public Stage givenTo(double accuracy) {
        return new Stage(kernels, side, layout, rows, sources, lift, Noise.of(accuracy, rows.size()), dropped);
    }

    /** Returns the stage with other rows, of which some are noisy. */
    public Stage with(List<Sparse> others, List<Sparse> origins, BitSet noisy) {
        return new Stage(kernels, side, layout, others, origins, lift, errors.in(noisy, clearance()), dropped);
    }

    /** Returns the stage on a face that holds every feasible point. */
    Stage restrict(Cut cut) {
        return side == Side.PRIMAL ? project(cut) : intersect(cut);
    }

    /** Replaces each row A by TᵀAT, which confines the kernel to the face. */
    public Stage project(Cut cut) {
        LinearMap kernel = cut.kernel();
        Noise after = noiseAfter(cut);
        List<Sparse> projected = transform(kernels, rows, kernel, after.level() == 0);
        return new Stage(
                kernels,
                side,
                cut.to(),
                projected,
                sources,
                liftThrough(UnaryOperator.identity(), kernel),
                after,
                dropped);
    }

    /** Keeps the combinations of rows that lie in the face's span. */
    public Stage intersect(Cut cut) {
        return intersect(cut, Intersection.withFace(kernels, rows, cut, noiseAfter(cut)));
    }

    /** The same, where that intersection is at hand. */
    public Stage intersect(Cut cut, Intersection common) {
        return keep(common, cut.to(), liftThrough(common::complete, cut.frame()), noiseAfter(cut));
    }

    /** Keeps the combinations of rows that are diagonal. */
    public Stage diagonalCombinations() {
        return keep(new Intersection(kernels, rows, layout::isSigned, errors), layout.diagonals(), lift, errors);
    }

    /** Returns the lift of the next stage. It holds on to no rows, so that earlier stages can be freed. */
    private UnaryOperator<Sparse> liftThrough(UnaryOperator<Sparse> completion, LinearMap map) {
        Kernels dense = kernels;
        UnaryOperator<Sparse> earlier = lift;
        LinearMap back = map.transpose();
        return x -> earlier.apply(back.congruence(dense, completion.apply(x)));
    }

    private Stage keep(Intersection common, Layout to, UnaryOperator<Sparse> back, Noise before) {
        List<Sparse> kept = new ArrayList<>();
        List<Sparse> origins = new ArrayList<>();
        BitSet noisy = new BitSet();
        boolean exact = before.level() == 0;
        for (Sparse relation : common.outside.relations().values()) {
            kernels.checkpoint();
            Sparse weights = relation.times(1 / Fractions.powerOfTwo(relation.maxAbs()));
            Sparse row = Sparse.combine(weights, common.inside);
            noisy.set(kept.size(), !exact && weights.indices().anyMatch(before.rows()::get));
            kept.add(exact ? row.above(Tolerances.NEGLIGIBLE) : row);
            origins.add(Sparse.combine(weights, sources));
        }
        Noise measured = before.atLeast(exact ? 0 : common.outside.noise()).in(noisy, common.outside.clearance());
        return new Stage(kernels, side, to, kept, origins, back, measured, dropped);
    }

    /** Drops dependent rows. On an inexact face, what they leave over measures the noise. */
    public Stage independent() {
        RowBasis basis = errors.basis(kernels, rows);
        List<Sparse> kept = new ArrayList<>();
        List<Sparse> origins = new ArrayList<>();
        BitSet noisy = new BitSet();
        for (int i : basis.independent()) {
            double shrink = 1 / Fractions.powerOfTwo(Math.max(1, rows.get(i).norm()));
            noisy.set(kept.size(), errors.rows().get(i));
            kept.add(rows.get(i).times(shrink));
            origins.add(sources.get(i).times(shrink));
        }
        List<Sparse> vanishing = new ArrayList<>(dropped);
        if (side == Side.PRIMAL) {
            basis.relations().values().forEach(relation -> vanishing.add(Sparse.combine(relation, sources)));
        }
        Noise measured =
                errors.atLeast(isExact() ? 0 : basis.noise()).in(noisy, Math.min(clearance(), basis.clearance()));
        return new Stage(kernels, side, layout, kept, origins, lift, measured, vanishing);
    }

    /** Returns, by block, how many entries of the rows involve each of its indices. */
    public double[][] usage() {
        double[] usage = new double[layout.order()];
        for (Sparse row : rows) {
            for (int k = 0; k < row.size(); k++) {
                usage[row.row(k)]++;
                usage[row.column(k)]++;
            }
        }
        double[][] byBlock = new double[layout.blockCount()][];
        Arrays.setAll(byBlock, b -> Arrays.copyOfRange(usage, layout.start(b), layout.start(b) + layout.size(b)));
        return byBlock;
    }

    /** An inexact face adds noise to the rows that touch a block where it is irrational. */
    private Noise noiseAfter(Cut cut) {
        BitSet noisy = (BitSet) errors.rows().clone();
        if (cut.exact()) {
            return errors.in(noisy, Double.POSITIVE_INFINITY);
        }
        BitSet irrational = cut.irrationalIndices();
        for (int i = 0; i < rows.size(); i++) {
            Sparse row = rows.get(i);
            noisy.set(i, noisy.get(i) || IntStream.range(0, row.size()).anyMatch(k -> irrational.get(row.row(k))));
        }
        return errors.atLeast(Tolerances.EPSILON).in(noisy, Double.POSITIVE_INFINITY);
    }

    public static List<Sparse> transform(Kernels kernels, List<Sparse> rows, LinearMap map, boolean exact) {
        List<Sparse> result = new ArrayList<>(rows.size());
        for (Sparse row : rows) {
            kernels.checkpoint();
            Sparse image = map.congruence(kernels, row);
            result.add(exact ? image.above(Tolerances.NEGLIGIBLE) : image);
        }
        return result;
    }
}
