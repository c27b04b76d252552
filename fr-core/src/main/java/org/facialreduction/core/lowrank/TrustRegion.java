package org.facialreduction.core.lowrank;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;

/**
 * Minimises a {@link Lagrangian} by Newton steps on its spheres, each found by conjugate gradients within a trust region (Absil,
 * Baker and Gallivan, <i>Trust-region methods on Riemannian manifolds</i>, 2007). The norm is that of a diagonal preconditioner M.
 */
final class TrustRegion {
    /** The matrices of R's shape that it holds. */
    static final int MATRICES = 7;

    /** Conjugate gradients end at this share of the gradient, or after so many products. */
    private static final double FORCING = 0.1;

    private static final int MOST_PRODUCTS = 1000;

    /** A step is taken, and the region kept or widened, if it gains these shares of what the model has promised. */
    private static final double ACCEPTABLE = 0.1;

    private static final double FAIR = 0.25;
    private static final double GOOD = 0.75;

    private final Kernels kernels;
    private final StackedProblem problem;
    private final int n;
    private final double[] dots;
    private final double[] normal;
    private final double[] samples;
    private final double[] listed;
    private double[][] zr = {};
    private double[][] step = {};
    private double[][] residual = {};
    private double[][] direction = {};
    private double[][] product = {};
    private Lagrangian at;
    private double radius;

    /** The multiplications so far. */
    double work;

    TrustRegion(Kernels kernels, StackedProblem problem, Lagrangian.Terms terms, double[][] r) {
        this.kernels = kernels;
        this.problem = problem;
        n = problem.order;
        dots = new double[n];
        normal = new double[n];
        samples = new double[problem.ofEquations.count()];
        listed = new double[problem.ofEquations.places()];
        at = evaluate(terms, r);
        radius = Math.sqrt(Vectors.sum(at.curvatures())) / 2;
    }

    Lagrangian at() {
        return at;
    }

    /** Goes on with other terms, from an R that it keeps. */
    void restart(Lagrangian.Terms terms, double[][] r) {
        at = evaluate(terms, r);
        radius = Math.max(radius, Math.sqrt(n) * at.gradient);
    }

    private Lagrangian evaluate(Lagrangian.Terms terms, double[][] r) {
        if (r.length != zr.length) {
            Heap.require((double) Double.BYTES * MATRICES * n * r.length, "a factor of rank " + r.length);
            zr = resized(zr, r.length);
            step = resized(step, r.length);
            residual = resized(residual, r.length);
            direction = resized(direction, r.length);
            product = resized(product, r.length);
        }
        Lagrangian.retract(problem, r, terms.primalMargin());
        return new Lagrangian(problem, terms, r, zr);
    }

    private double[][] resized(double[][] old, int rank) {
        return IntStream.range(0, rank)
                .mapToObj(c -> c < old.length ? old[c] : new double[n])
                .toArray(double[][]::new);
    }

    /** A step's length, whether the region limited it, and the model's gain. */
    private record Newton(double length, boolean limited, double gain) {}

    /**
     * Tries one step, and returns false if rounding leaves none.
     *
     * @param enough a gradient that is small enough
     */
    boolean step(double enough) {
        Newton newton = solve(Math.max(FORCING, enough / at.gradient / 2));
        double[][] next = Arrays.stream(at.r).map(double[]::clone).toArray(double[][]::new);
        sweep((from, to) -> Columns.add(next, 1, step, from, to));
        Lagrangian.retract(problem, next, at.terms.primalMargin());
        double ratio = gain(next) / newton.gain;
        if (!(ratio >= FAIR)) {
            radius = FAIR * newton.length;
        } else if (ratio > GOOD && newton.limited) {
            radius *= 2;
        }
        if (ratio > ACCEPTABLE) {
            at = new Lagrangian(problem, at.terms, next, zr);
        }
        work += 3 * workOfProduct();
        return newton.gain > 0 && newton.length > Math.ulp(Math.sqrt(Vectors.sum(at.squares)));
    }

    /** Steihaug's method. The residual is kept such that M⁻¹ times it is tangent to the spheres. */
    private Newton solve(double forcing) {
        double[] inverse = Vectors.map(at.curvatures(), curvature -> 1 / curvature);
        double[] shares = problem.spheres.shares(inverse, at.squares);
        sweep((from, to) -> {
            Columns.clear(step, from, to);
            Columns.clear(residual, from, to);
            Columns.add(residual, 1, zr, from, to);
            Columns.rowDots(zr, at.r, normal, from, to);
        });
        double size = advance(0, inverse, shares);
        double goal = forcing * forcing * size;
        double beta = 0;
        double gain = 0;
        // The inner products of the step s and the direction d, in M.
        double ss = 0;
        double sd = 0;
        double dd = size;
        for (int k = 0; k < MOST_PRODUCTS && size > goal; k++) {
            kernels.checkpoint();
            double turn = beta;
            sweep((from, to) -> Columns.subtract(direction, turn, inverse, residual, from, to));
            double curvature = multiply();
            double alpha = size / curvature;
            if (!(curvature > 0) || ss + alpha * (2 * sd + alpha * dd) >= radius * radius) {
                double reach = (Math.sqrt(sd * sd + dd * (radius * radius - ss)) - sd) / dd;
                sweep((from, to) -> Columns.add(step, reach, direction, from, to));
                return new Newton(radius, true, gain + reach * (2 * size - reach * curvature));
            }
            gain += alpha * size;
            ss += alpha * (2 * sd + alpha * dd);
            double smaller = advance(alpha, inverse, shares);
            beta = smaller / size;
            size = smaller;
            sd = beta * (sd + alpha * dd);
            dd = size + beta * beta * dd;
        }
        return new Newton(Math.sqrt(ss), false, gain);
    }

    /** Multiplies the direction D by half the Hessian, ZD + σA*(A(DRᵀ + RDᵀ))R, short of its projection. Returns the curvature. */
    private double multiply() {
        boolean penalised = problem.equations() > 0;
        if (penalised) {
            problem.ofEquations.sample(direction, at.r, samples);
            problem.adjoint(at.terms.penalty(), problem.apply(samples), samples);
            problem.ofEquations.list(samples, listed);
        }
        Columns.sweep(n, workOfProduct(), (from, to) -> {
            at.times(direction, product, from, to);
            if (penalised) {
                problem.ofEquations.addProduct(listed, at.r, product, from, to);
            }
            Columns.rowDots(product, direction, dots, from, to);
            Columns.rowDots(product, at.r, normal, from, to);
        });
        work += workOfProduct();
        return Vectors.sum(dots);
    }

    /** Moves along the direction, takes the normal part out of the residual, and returns that one's square in M⁻¹. */
    private double advance(double alpha, double[] inverse, double[] shares) {
        problem.spheres.average(shares, normal);
        sweep((from, to) -> {
            if (alpha != 0) {
                Columns.add(step, alpha, direction, from, to);
                Columns.subtract(product, 1, normal, at.r, from, to);
                Columns.add(residual, alpha, product, from, to);
            } else {
                Columns.subtract(residual, 1, normal, at.r, from, to);
            }
            Columns.rowDots(residual, residual, dots, from, to);
        });
        return Vectors.dot(dots, inverse);
    }

    /** Returns how much lower the function is at R + D, without cancellation: RRᵀ changes by DVᵀ + VDᵀ, where V = R + D/2. */
    private double gain(double[][] next) {
        sweep((from, to) -> {
            Columns.clear(step, from, to);
            Columns.add(step, 1, next, from, to);
            Columns.add(step, -1, at.r, from, to);
        });
        Columns.sweep(n, at.workOfProduct(), (from, to) -> {
            at.times(step, product, from, to);
            Columns.add(product, 2, zr, from, to);
            Columns.rowDots(product, step, dots, from, to);
        });
        if (problem.equations() == 0) {
            return -Vectors.sum(dots);
        }
        sweep((from, to) -> {
            Columns.clear(product, from, to);
            Columns.add(product, 1, at.r, from, to);
            Columns.add(product, 0.5, step, from, to);
        });
        problem.ofEquations.sample(step, product, samples);
        double[] change = problem.apply(samples);
        return -Vectors.sum(dots) - at.terms.penalty() * Vectors.dot(change, change) / 2;
    }

    private void sweep(Columns.Stretch stretch) {
        Columns.sweep(n, 2.0 * n * zr.length, stretch);
    }

    private double workOfProduct() {
        return at.workOfProduct()
                + (problem.equations() == 0 ? 0 : 2.0 * (listed.length * (double) zr.length + problem.terms()));
    }
}
