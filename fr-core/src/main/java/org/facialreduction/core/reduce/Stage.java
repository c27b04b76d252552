package org.facialreduction.core.reduce;

import java.util.ArrayList;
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
 * @param noise an estimate of the rows' error; zero while they are exact
 * @param clearance about the least norm of a row that the restriction to this face took for more than noise
 */
record Stage(
        Kernels kernels,
        Side side,
        Layout layout,
        List<Sparse> rows,
        List<Sparse> sources,
        UnaryOperator<Sparse> lift,
        double noise,
        double clearance) {

    /** Returns a first stage. */
    static Stage of(Kernels kernels, Side side, Layout layout, List<Sparse> rows, List<Sparse> sources) {
        return new Stage(kernels, side, layout, rows, sources, UnaryOperator.identity(), 0, Double.POSITIVE_INFINITY);
    }

    /** Returns a first stage whose rows are their own sources. */
    static Stage of(Kernels kernels, Side side, Layout layout, List<Sparse> rows) {
        return of(
                kernels,
                side,
                layout,
                rows,
                IntStream.range(0, rows.size())
                        .mapToObj(i -> Sparse.single(i, 1))
                        .toList());
    }

    boolean isExact() {
        return noise == 0;
    }

    Stage atLeastAsNoisyAs(double level) {
        return new Stage(kernels, side, layout, rows, sources, lift, Math.max(noise, level), clearance);
    }

    /** Returns the stage on a face that holds every feasible point. */
    Stage restrict(Cut cut) {
        return side == Side.PRIMAL ? project(cut) : intersect(cut);
    }

    /** Replaces each row A by TᵀAT, which confines the kernel to the face. */
    Stage project(Cut cut) {
        LinearMap kernel = cut.kernel();
        double level = noiseAfter(cut);
        List<Sparse> projected = transform(kernels, rows, kernel, level == 0);
        return new Stage(
                kernels,
                side,
                cut.to(),
                projected,
                sources,
                liftThrough(UnaryOperator.identity(), kernel),
                level,
                Double.POSITIVE_INFINITY);
    }

    /** Keeps the combinations of rows that lie in the face's span. */
    Stage intersect(Cut cut) {
        return intersect(cut, Intersection.withFace(kernels, rows, cut, noiseAfter(cut) == 0));
    }

    /** The same, where that intersection is at hand. */
    Stage intersect(Cut cut, Intersection common) {
        return keep(common, cut.to(), liftThrough(common::complete, cut.frame()), noiseAfter(cut));
    }

    /** Keeps the combinations of rows that are diagonal. */
    Stage diagonalCombinations() {
        return keep(new Intersection(kernels, rows, (i, j) -> i == j, isExact()), layout.diagonals(), lift, noise);
    }

    /** Returns the lift of the next stage. It holds on to no rows, so that earlier stages can be freed. */
    private UnaryOperator<Sparse> liftThrough(UnaryOperator<Sparse> completion, LinearMap map) {
        Kernels dense = kernels;
        UnaryOperator<Sparse> earlier = lift;
        LinearMap back = map.transpose();
        return x -> earlier.apply(back.congruence(dense, completion.apply(x)));
    }

    private Stage keep(Intersection common, Layout to, UnaryOperator<Sparse> back, double level) {
        List<Sparse> kept = new ArrayList<>();
        List<Sparse> origins = new ArrayList<>();
        for (Sparse relation : common.outside.relations().values()) {
            Sparse weights = relation.times(1 / Fractions.powerOfTwo(relation.maxAbs()));
            Sparse row = Sparse.combine(weights, common.inside);
            kept.add(level == 0 ? row.above(Tolerances.NEGLIGIBLE) : row);
            origins.add(Sparse.combine(weights, sources));
        }
        double measured = level == 0 ? 0 : Math.max(level, common.outside.noise());
        return new Stage(kernels, side, to, kept, origins, back, measured, common.outside.clearance());
    }

    /** Drops dependent rows. On an inexact face, what they leave over measures the noise. */
    Stage independent() {
        RowBasis basis = RowBasis.of(kernels, rows, isExact());
        List<Sparse> kept = new ArrayList<>();
        List<Sparse> origins = new ArrayList<>();
        for (int i : basis.independent()) {
            double shrink = 1 / Fractions.powerOfTwo(Math.max(1, rows.get(i).norm()));
            kept.add(rows.get(i).times(shrink));
            origins.add(sources.get(i).times(shrink));
        }
        double measured = isExact() ? 0 : Math.max(noise, basis.noise());
        return new Stage(kernels, side, layout, kept, origins, lift, measured, Math.min(clearance, basis.clearance()));
    }

    /** Returns, for each index of a block, how many entries of the rows involve it. */
    double[] usage(int block) {
        double[] usage = new double[layout.size(block)];
        int start = layout.start(block);
        for (Sparse row : rows) {
            for (int k = row.firstOfRow(start); k < row.size() && row.row(k) < start + usage.length; k++) {
                usage[row.row(k) - start]++;
                usage[row.column(k) - start]++;
            }
        }
        return usage;
    }

    private double noiseAfter(Cut cut) {
        return cut.exact() ? noise : Math.max(noise, Tolerances.EPSILON);
    }

    static List<Sparse> transform(Kernels kernels, List<Sparse> rows, LinearMap map, boolean exact) {
        List<Sparse> result = new ArrayList<>(rows.size());
        for (Sparse row : rows) {
            Sparse image = map.congruence(kernels, row);
            result.add(exact ? image.above(Tolerances.NEGLIGIBLE) : image);
        }
        return result;
    }
}
