package org.facialreduction.core.face.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * One side of a problem as a subspace that meets a cone, and the way back. With a scalar t ≥ 0 beside the blocks, the
 * primal side is the kernel of the rows (Aᵢ, −bᵢ), and the dual side is the span of the (Aᵢ, 0) and (C, 1). The feasible
 * set is the slice t = 1, and so it is empty exactly if t is exposed. Everything is scaled by powers of two.
 */
public final class Homogenization {

    public final Problem problem;
    public final Side side;
    final Units units;
    public final Coordinates coordinates;

    /** The rows with the free variables still in them. On the dual side the last is the objective's. */
    public final Stage root;

    private @Nullable Stage first;
    private int[] eliminators = new int[0];

    private final double[] d;
    private final double[] b;

    /** The share of a row below which an entry is not trusted. */
    private final double roundOff;

    public Homogenization(Kernels kernels, Problem problem, Side side, Units units, OptionalDouble accuracy) {
        this.problem = problem;
        this.side = side;
        this.units = units;
        roundOff = accuracy.orElse(Tolerances.NEGLIGIBLE);
        b = problem.rightHandSide();
        coordinates = new Coordinates(problem.blocks(), side);
        d = coordinates.ones();
        for (int k = 0; k < problem.blocks().size(); k++) {
            for (int i = 0; i < problem.blocks().get(k).size(); i++) {
                d[coordinates.start(k) + i] = units.scale(k, i);
            }
        }
        List<Sparse> rows = new ArrayList<>();
        List<Sparse> sources = new ArrayList<>();
        for (int i = 0; i < b.length; i++) {
            double last = side == Side.PRIMAL ? -units.rightHandSide() * b[i] : 0;
            double factor = 1 / Fractions.powerOfTwo(units.norm(i) > 0 ? units.norm(i) : Math.abs(last));
            rows.add(row(problem.constraints().get(i), factor, factor * last));
            sources.add(Sparse.single(i, factor));
        }
        if (side == Side.DUAL) {
            // With t at the size of C's typical eigenvalue, a slack like the identity has t near 1.
            double factor = 1 / Fractions.powerOfTwo(units.objectiveNorm());
            rows.add(row(problem.objective(), factor, 1 / Fractions.powerOfTwo(Math.sqrt(d.length))));
            sources.add(Sparse.single(b.length, factor));
        }
        root = Stage.of(kernels, side, coordinates.layout, rows, sources);
    }

    /** Returns the combinations of the root's rows that are zero on the free variables: on either side, all that matter. */
    public Stage first() {
        if (first == null && coordinates.hasFreeVariables()) {
            Cut cone = Cut.without(root.layout(), i -> i > coordinates.t());
            Stage given = isRough() ? root.givenTo(roundOff) : root;
            Intersection common = Intersection.withFace(root.kernels(), root.rows(), cone, given.errors());
            eliminators = common.outside.independent();
            first = given.intersect(cone, common);
        }
        return first == null ? root : first;
    }

    /** Returns a stage with at least those points: without the primal rows that have free variables, or the dual's equations. */
    public Stage withoutEliminating() {
        if (!coordinates.hasFreeVariables()) {
            return root;
        }
        int t = coordinates.t();
        List<Sparse> rows = root.rows().stream()
                .filter(row -> side == Side.DUAL || row.firstOfRow(t + 1) == row.size())
                .map(row -> row.where(k -> row.row(k) <= t))
                .toList();
        return Stage.of(root.kernels(), side, cone(), rows);
    }

    /** Returns, for each index, the largest entry that a constraint has in its scalar or in its matrix block. */
    public double[] reach() {
        Layout layout = root.layout();
        int[] blockOf = layout.blockOfIndex();
        IntUnaryOperator group = i -> layout.hasScalars(blockOf[i]) ? i : layout.start(blockOf[i]);
        double[] largest = new double[layout.order()];
        for (Sparse row : root.rows().subList(0, b.length)) {
            for (int k = 0; k < row.size(); k++) {
                int at = group.applyAsInt(row.row(k));
                largest[at] = Math.max(largest[at], Math.abs(row.value(k)));
            }
        }
        return IntStream.range(0, largest.length)
                .mapToDouble(i -> largest[group.applyAsInt(i)])
                .toArray();
    }

    /** Returns the cone without the free variables. */
    public Layout cone() {
        return Cut.without(root.layout(), i -> i > coordinates.t()).to();
    }

    /** Returns the rows that were used up in making those zeros, once they are made. */
    public int[] eliminators() {
        return eliminators;
    }

    /** Leaves out what is round-off both in the problem's own units and in these. */
    private Sparse row(BlockMatrix a, double factor, double last) {
        Sparse row = coordinates.toSparse(a, factor, d, last);
        double floor = roundOff * Tolerances.ABOVE_NOISE;
        if (row.above(floor).size() == row.size()) {
            return row;
        }
        double own = Units.floor(a, roundOff);
        int t = coordinates.t();
        return row.where(k -> {
            double unit = factor * (row.row(k) == t ? units.rightHandSide() : d[row.row(k)] * d[row.column(k)]);
            return Math.abs(row.value(k)) > Math.min(floor, own * unit) || (side == Side.DUAL && row.row(k) == t);
        });
    }

    /** Returns whether the data are known less well than round-off allows. */
    public boolean isRough() {
        return roundOff > Tolerances.NEGLIGIBLE;
    }

    /** Returns the size that a constraint has before it is scaled; m stands for the objective. */
    public double size(int constraint) {
        return 1 / root.sources().get(constraint).value(0);
    }

    /** Returns bᵢ, or zero if it is round-off beside its row and beside the others. */
    public double gain(int i) {
        double gain = Math.abs(b[i]);
        boolean negligible = gain * units.rightHandSide() <= roundOff * Tolerances.ABOVE_NOISE * size(i)
                && gain <= Units.floor(problem.constraints().get(i), roundOff);
        return negligible ? 0 : b[i];
    }

    /** Returns the unit of each row and column of a cone block, for this side's points. */
    public double[] unitsOf(int cone) {
        int start = coordinates.layout.start(cone);
        double[] own = Arrays.copyOfRange(d, start, start + coordinates.layout.size(cone));
        return side == Side.PRIMAL ? own : Vectors.map(own, x -> 1 / x);
    }

    /** Returns a stage's exposing vector in the problem's terms. */
    public Witness exposingVector(Stage stage, Finding.Exposure exposure) {
        Sparse vector = exposure.vector();
        Sparse lifted = side == Side.PRIMAL
                ? Sparse.combine(vector, stage.sources())
                : stage.lift().apply(vector);
        Sparse tidy = exposure.next().isExact() ? lifted.map(Fractions::tidy) : lifted;
        double factor = 1 / Fractions.powerOfTwo(tidy.maxAbs());
        return side == Side.PRIMAL ? multipliers(tidy, factor) : coordinates.toMatrix(tidy, factor, d);
    }

    /** Returns the feasible point on the ray through a stage's point. */
    public Witness point(Stage stage, Sparse point) {
        if (side == Side.DUAL) {
            Sparse weights = Sparse.combine(point, stage.sources());
            return multipliers(weights, -1 / weights.get(problem.constraints().size()));
        }
        Sparse x = stage.lift().apply(point);
        double t = x.get(Sparse.key(coordinates.t(), coordinates.t()));
        return coordinates.toMatrix(x, 1 / (units.rightHandSide() * t), d);
    }

    /** Returns a multiple of a source's weights on the constraints. */
    public SparseVector multipliers(Sparse source, double factor) {
        int m = problem.constraints().size();
        SparseVector.Builder y = SparseVector.builder(m);
        for (int k = 0; k < source.size() && source.index(k) < m; k++) {
            y.add(source.index(k), factor * source.value(k));
        }
        return y.build();
    }
}
