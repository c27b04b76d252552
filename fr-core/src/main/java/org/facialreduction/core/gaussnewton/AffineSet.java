package org.facialreduction.core.gaussnewton;

import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * A problem's constraints as the paper assumes them: Ax = b in svec coordinates, with A surjective and no free
 * variables. Independent rows are only scaled, by powers of two; others are replaced by combinations. Constraints that
 * contradict each other are met in the least-squares sense.
 */
public final class AffineSet {
    /** Arrays of the size of A: A, its singular vectors, a direction's five, and the backend's copies. */
    private static final int COPIES_OF_A = 10;

    /** Vectors of the size of x, counting a square matrix or a sparse one as two. */
    private static final int COPIES_OF_X = 40;

    /** Dependent rows whose b differs by less than this, relatively, agree: it allows for data printed to ten digits. */
    private static final double CONSISTENT = 1e-9;

    private final Problem problem;
    private final Svec svec;
    private final RowScales scales;
    private final FreeVariables free;
    private final Matrix combinations;
    private final Matrix rows;
    private final Range range;
    private final double[] b;
    private final double[] shift;

    public AffineSet(Problem problem, Backend backend) {
        requireRoom(problem);
        Kernels kernels = new Kernels(backend);
        this.problem = problem;
        svec = new Svec(problem.blocks());
        scales = new RowScales(problem);
        free = new FreeVariables(problem, scales, backend);
        Matrix all = free.eliminate(scaledRows(), kernels);
        Range whole = Range.of(all, backend);
        if (whole.rank() == all.columns()) {
            combinations = Matrix.identity(all.columns());
            rows = all;
            range = whole;
        } else {
            combinations = free.eliminate(whole.v.transpose(), kernels).transpose();
            rows = kernels.times(all, combinations);
            range = whole.compressed();
        }
        b = Matrices.transposeTimes(combinations, scales.times(problem.rightHandSide()));
        shift = apply(svec.identity());
    }

    /** Returns the bytes of heap that the set and a structured direction on it need. */
    private static double estimateMemory(Problem problem) {
        double m = problem.constraints().size();
        double t = Svec.dimensionOf(problem.blocks());
        return Double.BYTES * (COPIES_OF_A * m * (t + m) + COPIES_OF_X * t) + FreeVariables.estimateMemory(problem);
    }

    /** Throws {@link IllegalArgumentException}, with the estimate, for a problem that is too large. */
    public static void requireRoom(Problem problem) {
        Heap.require(estimateMemory(problem), "the paper's method, which holds every constraint as a dense matrix,");
    }

    private Matrix scaledRows() {
        int t = svec.dimension();
        Matrix all = Matrix.zeros(t, problem.constraints().size());
        for (int i = 0; i < all.columns(); i++) {
            Vectors.addScaled(
                    all.data(),
                    i * t,
                    scales.get(i),
                    svec.vector(problem.constraints().get(i)),
                    0,
                    t);
        }
        return all;
    }

    /** Returns whether the problem's own constraints have a solution, in the cone or not. */
    public boolean isConsistent() {
        double[] given = scales.times(problem.rightHandSide());
        double[] met = scales.times(problem.apply(originalPoint(solve(b), 0)));
        return Vectors.norm(Vectors.addScaled(met, -1, given))
                <= CONSISTENT * (Vectors.norm(given) + Vectors.norm(solve(b)));
    }

    public Svec svec() {
        return svec;
    }

    /** Returns the number of independent constraints. */
    public int rank() {
        return rows.columns();
    }

    /** Returns Aᵀ, not a copy: column i is svec(Sᵢ). */
    public Matrix rows() {
        return rows;
    }

    /** Returns Ax. */
    public double[] apply(double[] x) {
        return Matrices.transposeTimes(rows, x);
    }

    /** Returns Aᵀy. */
    public double[] adjoint(double[] y) {
        return Matrices.times(rows, y);
    }

    /** Returns b(α) − Ax, where b(α) = b + αA(I). */
    public double[] residual(double[] x, double alpha) {
        return Vectors.addScaled(Vectors.addScaled(b.clone(), -1, apply(x)), alpha, shift);
    }

    /** Returns the shortest x with Ax = r. */
    public double[] solve(double[] r) {
        return range.solveTransposed(r);
    }

    /** Returns the point nearest to x that has Ax = b(α). */
    public double[] project(double[] x, double alpha) {
        return Vectors.addScaled(solve(residual(x, alpha)), 1, x);
    }

    /** Returns the y for which Aᵀy is nearest to z. */
    public double[] multipliers(double[] z) {
        return range.solve(z);
    }

    /** Returns the multipliers of the problem's own constraints that give the same Aᵀy. */
    public double[] originalMultipliers(double[] y) {
        return scales.times(Matrices.times(combinations, y));
    }

    /** Returns sMat(x), with the free variables that make it meet the problem's own constraints at α. */
    public BlockMatrix originalPoint(double[] x, double alpha) {
        double[] missing = Vectors.addScaled(
                problem.rightHandSide(),
                -1,
                problem.apply(svec.matrix(Vectors.addScaled(x.clone(), -alpha, svec.identity()))));
        return BlockMatrix.builder(problem.blocks())
                .add(1, svec.matrix(x))
                .add(1, free.absorb(missing))
                .build();
    }
}
