package org.facialreduction.core.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.check.Units;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * One side of a problem as a subspace that meets a cone, and the way back. With a scalar t ≥ 0 beside the blocks, the
 * primal side is the kernel of the rows (Aᵢ, −bᵢ), and the dual side is the span of the (Aᵢ, 0) and (C, 1). The feasible
 * set is the slice t = 1, and so it is empty exactly if t is exposed. Everything is scaled by powers of two.
 */
final class Homogenization {
    final Problem problem;
    final Side side;
    final Units units;
    final Coordinates coordinates;

    /** The rows with the free variables still in them. On the dual side the last is the objective's. */
    final Stage root;

    /** The combinations of those that are zero on the free variables, which on either side are all that matter. */
    final Stage first;

    /** The rows that were used up in making those zeros. */
    final int[] eliminators;

    private final double[] d;

    Homogenization(Kernels kernels, Problem problem, Side side) {
        this.problem = problem;
        this.side = side;
        units = Units.of(problem, side);
        coordinates = new Coordinates(problem.blocks());
        d = coordinates.ones();
        for (int b = 0; b < problem.blocks().size(); b++) {
            for (int i = 0; i < problem.blocks().get(b).size(); i++) {
                d[coordinates.start(b) + i] = units.scale(b, i);
            }
        }
        List<Sparse> rows = new ArrayList<>();
        List<Sparse> sources = new ArrayList<>();
        double[] b = problem.rightHandSide();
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
        if (coordinates.hasFreeVariables()) {
            Cut cone = Cut.without(root.layout(), i -> i > coordinates.t());
            Intersection common = Intersection.withFace(kernels, rows, cone, true);
            first = root.intersect(cone, common);
            eliminators = common.outside.independent();
        } else {
            first = root;
            eliminators = new int[0];
        }
    }

    private Sparse row(BlockMatrix a, double factor, double last) {
        return coordinates.toSparse(a, factor, d, last).above(Tolerances.NEGLIGIBLE);
    }

    /** Returns the unit of each row and column of a cone block, for this side's points. */
    double[] unitsOf(int cone) {
        int start = coordinates.layout.start(cone);
        double[] own = Arrays.copyOfRange(d, start, start + coordinates.layout.size(cone));
        return side == Side.PRIMAL ? own : Vectors.map(own, x -> 1 / x);
    }

    /** Returns a stage's exposing vector in the problem's terms. */
    Witness exposingVector(Stage stage, Finding.Exposure exposure) {
        Sparse vector = exposure.vector();
        Sparse lifted = side == Side.PRIMAL
                ? Sparse.combine(vector, stage.sources())
                : stage.lift().apply(vector);
        Sparse tidy = exposure.next().isExact() ? lifted.map(Fractions::tidy) : lifted;
        double factor = 1 / Fractions.powerOfTwo(tidy.maxAbs());
        return side == Side.PRIMAL ? multipliers(tidy, factor) : coordinates.toMatrix(tidy, factor, d);
    }

    /** Returns the feasible point on the ray through a stage's point. */
    Witness point(Stage stage, Sparse point) {
        if (side == Side.DUAL) {
            Sparse weights = Sparse.combine(point, stage.sources());
            return multipliers(weights, -1 / weights.get(problem.constraints().size()));
        }
        Sparse x = stage.lift().apply(point);
        double t = x.get(Sparse.key(coordinates.t(), coordinates.t()));
        return coordinates.toMatrix(x, 1 / (units.rightHandSide() * t), d);
    }

    /** Returns a multiple of a source's weights on the constraints. */
    SparseVector multipliers(Sparse source, double factor) {
        int m = problem.constraints().size();
        SparseVector.Builder y = SparseVector.builder(m);
        for (int k = 0; k < source.size() && source.index(k) < m; k++) {
            y.add(source.index(k), factor * source.value(k));
        }
        return y.build();
    }
}
