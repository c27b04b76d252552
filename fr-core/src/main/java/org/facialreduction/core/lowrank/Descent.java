package org.facialreduction.core.lowrank;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;

/**
 * Minimises a {@link Lagrangian} on its spheres by conjugate gradients with a diagonal preconditioner M. They run on the quadratic
 * model for as long as that foretells the gradient; R then moves, and they go on in the same direction, by Polak and Ribière's rule.
 * So it is the nonlinear method far from a minimum and Newton's near one, without the restarts of a trust-region method.
 */
final class Descent {
    /** The matrices of R's shape that it holds, with a new R. */
    private static final int MATRICES = 7;

    /** The relative error in the gradient at which the model is best renewed, and the most products between two moves. */
    private static final double MISMATCH = 0.06;

    private static final int LONGEST = 50;

    /** A step may be so many times as long as those before it. */
    private static final double GROWTH = 4;

    private final Kernels kernels;
    private final StackedProblem problem;
    private final int n;
    private final double[] dots;
    private final double[] normal;
    private final double[] samples;
    private final double[] listed;
    private double[][] gradient = {};
    private double[][] step = {};
    private double[][] residual = {};
    private double[][] direction = {};
    private double[][] product = {};
    private Lagrangian at;

    /** M⁻¹, and the weights that make M⁻¹ times a residual tangent to the spheres. */
    private double[] inverse = {};

    private double[] shares = {};

    /** The same without M. */
    private double[] evenly = {};

    /** The residual's square in M⁻¹, and the direction's in M. */
    private double size;

    private double length;

    /** The share of the direction that the next one keeps, and the model's slope along the part that is kept. */
    private double beta;

    private double slope;
    private double radius;
    private double span = 1;

    /** The products with the Hessian or the slack so far, and all multiplications. */
    int products;

    double work;

    Descent(Kernels kernels, StackedProblem problem, Lagrangian.Terms terms, double[][] r) {
        this.kernels = kernels;
        this.problem = problem;
        n = problem.order;
        dots = new double[n];
        normal = new double[n];
        samples = new double[problem.ofEquations.count()];
        listed = new double[problem.ofEquations.places()];
        at = evaluate(terms, r);
        start();
    }

    /** Refuses a rank that memory cannot hold. */
    static void requireRoom(int order, int rank) {
        Heap.require(
                (double) Double.BYTES * MATRICES * order * rank, "a factor of order " + order + " and rank " + rank);
    }

    Lagrangian at() {
        return at;
    }

    /** Starts again with other terms, from an R that it keeps. */
    void restart(Lagrangian.Terms terms, double[][] r) {
        at = evaluate(terms, r);
        start();
    }

    private Lagrangian evaluate(Lagrangian.Terms terms, double[][] r) {
        if (r.length != gradient.length) {
            requireRoom(n, r.length);
            gradient = resized(gradient, r.length);
            step = resized(step, r.length);
            residual = resized(residual, r.length);
            direction = resized(direction, r.length);
            product = resized(product, r.length);
        }
        Lagrangian.retract(problem, r, terms.primalMargin());
        return new Lagrangian(problem, terms, r, gradient);
    }

    private double[][] resized(double[][] old, int rank) {
        return IntStream.range(0, rank)
                .mapToObj(c -> c < old.length ? old[c] : new double[n])
                .toArray(double[][]::new);
    }

    private void start() {
        inverse = Vectors.map(at.curvatures(), curvature -> 1 / curvature);
        evenly = problem.spheres.shares(Vectors.filled(n, 1), at.squares);
        size = precondition();
        radius = Math.max(radius, Math.sqrt(size));
        beta = 0;
        slope = 0;
        span = Math.min(span, GROWTH);
    }

    /** Takes from the gradient what M⁻¹ would turn out of the spheres, and returns its square. */
    private double precondition() {
        shares = problem.spheres.shares(inverse, at.squares);
        if (!problem.spheres.alone) {
            sweep((from, to) -> Columns.rowDots(gradient, at.r, normal, from, to));
            problem.spheres.average(shares, normal);
            sweep((from, to) -> Columns.subtract(gradient, 1, normal, at.r, from, to));
            return dot(gradient, gradient);
        }
        return Vectors.dot(at.gradients, inverse);
    }

    /** Takes some steps on the model, and moves R unless that raises the function. */
    void move() {
        kernels.checkpoint();
        sweep((from, to) -> {
            Columns.copy(at.r, step, from, to);
            Columns.copy(gradient, residual, from, to);
        });
        double alpha = 0;
        double before = size;
        double longest = 0;
        for (int k = 0; k < (int) span && longest < radius && size > 0; k++) {
            double curvature = multiply();
            length = size + beta * beta * length;
            double reach = radius / Math.sqrt(length);
            alpha = curvature > 0 ? Math.min(reach, (size - slope) / curvature) : reach;
            longest = alpha == reach ? radius : Math.max(longest, alpha * Math.sqrt(length));
            before = size;
            size = advance(alpha);
            beta = size / before;
            slope = 0;
        }
        products++;
        work += 2 * workOfProduct();
        Lagrangian next = evaluate(at.terms, step);
        if (!(next.value <= at.value + at.noise)) {
            at = new Lagrangian(problem, at.terms, at.r, gradient);
            size = precondition();
            beta = 0;
            span = 1;
            radius = longest / GROWTH;
            return;
        }
        step = at.r;
        at = next;
        radius = Math.max(GROWTH * longest, radius / 2);
        conjugate(alpha, before);
    }

    /** Carries the direction to the new R, and lengthens or shortens the next run by how well the model did. */
    private void conjugate(double alpha, double before) {
        double foretold = size;
        size = precondition();
        double agreement = dot(gradient, residual);
        double mismatch = Math.sqrt(Math.abs(size - 2 * agreement + foretold) / foretold);
        span = mismatch >= 0
                ? Math.max(1, Math.min(LONGEST, span * Math.max(0.5, Math.min(1.5, Math.sqrt(MISMATCH / mismatch)))))
                : 1;
        sweep((from, to) -> Columns.rowDots(direction, at.r, normal, from, to));
        problem.spheres.average(evenly, normal);
        sweep((from, to) -> {
            Columns.subtract(direction, 1, normal, at.r, from, to);
            Columns.rowDots(direction, gradient, dots, from, to);
        });
        double along = Vectors.sum(dots);
        beta = (size - agreement + alpha * dot(gradient, product)) / before;
        beta = beta > 0 && beta * along < size ? beta : 0;
        slope = beta * along;
    }

    /** Turns the direction D, and multiplies it by half the Hessian, ZD + σA*(A(DRᵀ + RDᵀ))R. Returns the curvature. */
    private double multiply() {
        sweep((from, to) -> Columns.subtract(direction, beta, inverse, residual, from, to));
        boolean penalised = problem.equations() > 0;
        if (penalised) {
            problem.ofEquations.sample(direction, at.r, samples);
            problem.adjoint(at.terms.penalty(), problem.apply(samples), samples);
            problem.ofEquations.list(samples, listed);
        }
        double[] diagonal = Vectors.scaled(-1, Arrays.copyOf(samples, penalised ? n : 0));
        Columns.sweep(n, workOfProduct(), (from, to) -> {
            at.times(direction, product, from, to);
            if (penalised) {
                problem.ofEquations.addProduct(listed, at.r, product, from, to);
                Columns.subtract(product, 1, diagonal, at.r, from, to);
            }
            Columns.rowDots(product, direction, dots, from, to);
            Columns.rowDots(product, at.r, normal, from, to);
        });
        products++;
        work += workOfProduct();
        return Vectors.sum(dots);
    }

    /** Projects that product, goes along the direction, and returns the new residual's square. */
    private double advance(double alpha) {
        problem.spheres.average(shares, normal);
        sweep((from, to) -> {
            Columns.add(step, alpha, direction, from, to);
            Columns.subtract(product, 1, normal, at.r, from, to);
            Columns.add(residual, alpha, product, from, to);
            Columns.rowDots(residual, residual, dots, from, to);
        });
        return Vectors.dot(dots, inverse);
    }

    /** Returns the inner product in M⁻¹. */
    private double dot(double[][] x, double[][] y) {
        sweep((from, to) -> Columns.rowDots(x, y, dots, from, to));
        return Vectors.dot(dots, inverse);
    }

    private void sweep(Columns.Stretch stretch) {
        Columns.sweep(n, 2.0 * n * gradient.length, stretch);
    }

    private double workOfProduct() {
        return at.workOfProduct()
                + (problem.equations() == 0
                        ? 0
                        : 2.0 * ((listed.length + n) * (double) gradient.length + problem.terms()));
    }
}
