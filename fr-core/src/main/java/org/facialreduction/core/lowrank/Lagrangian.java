package org.facialreduction.core.lowrank;

import org.facialreduction.core.dense.Vectors;

/**
 * The augmented Lagrangian ⟨C − εI, RRᵀ⟩ − yᵀc + σ‖c‖²/2 on the spheres, at one R. Here c = A(RRᵀ + δI) − b, and the spheres leave
 * room for δI too. Near a solution, W = RRᵀ + δI and the slack Z + εI are therefore interior points, if those margins are positive.
 */
final class Lagrangian {
    /** The share of the mean curvature that any row is taken to have. */
    private static final double LEAST_CURVATURE = 1e-2;

    /** The relative error of a long sum. */
    private static final double NOISE = 1e-12;

    /** All but R: y, σ, δ and ε. */
    @SuppressWarnings("ArrayRecordComponent")
    record Terms(double[] multipliers, double penalty, double primalMargin, double dualMargin) {}

    final StackedProblem problem;
    final Terms terms;
    final double[][] r;

    /** The squared lengths of R's rows. */
    final double[] squares;

    final double[] residual;

    /** The multipliers that R suggests, for the equations and the spheres. */
    final double[] ofEquations;

    final double[] ofSpheres;

    /** Their slack Z, by entry and listed by rows. Half the gradient is ZR. */
    final double[] slack;

    final double[] listed;

    /** ⟨C, RRᵀ⟩. */
    final double objective;

    /** The function's value, and about its rounding error. */
    final double value;

    final double noise;

    /** The squared lengths of ZR's rows, and the root of their mean. */
    final double[] gradients;

    final double gradient;

    /** Takes an R on the spheres, and writes ZR. */
    Lagrangian(StackedProblem problem, Terms terms, double[][] r, double[][] zr) {
        this.problem = problem;
        this.terms = terms;
        this.r = r;
        int n = problem.order;
        squares = new double[n];
        double[] applied = {};
        if (problem.equations() > 0) {
            double[] twice = new double[problem.ofEquations.count()];
            problem.ofEquations.sample(r, r, twice);
            applied = Vectors.scaled(0.5, problem.apply(twice));
        }
        residual = Vectors.addScaled(
                Vectors.addScaled(applied.clone(), -1, problem.rightHandSide), terms.primalMargin, problem.traces);
        ofEquations = Vectors.addScaled(terms.multipliers.clone(), -terms.penalty, residual);
        slack = problem.slack(ofEquations);
        Vectors.addScaled(slack, 0, -terms.dualMargin, problem.inCone, 0, n);
        listed = new double[problem.pattern.places()];
        problem.pattern.list(slack, listed);
        double[] dots = new double[n];
        Columns.sweep(n, workOfProduct(), (from, to) -> {
            times(r, zr, from, to);
            Columns.rowDots(zr, r, dots, from, to);
            Columns.rowDots(r, r, squares, from, to);
        });
        double perturbed = Vectors.sum(dots) + Vectors.dot(ofEquations, applied);
        objective = perturbed + terms.dualMargin * Vectors.dot(problem.inCone, squares);
        value = perturbed
                - Vectors.dot(terms.multipliers, residual)
                + terms.penalty * Vectors.dot(residual, residual) / 2;
        noise = NOISE
                * (Vectors.sum(squares)
                        + Math.sqrt(n) * Vectors.norm(dots)
                        + Vectors.norm(ofEquations) * Vectors.norm(applied));
        ofSpheres = problem.spheres.sums(dots);
        int[] sizes = problem.spheres.sizes;
        for (int s = 0; s < sizes.length; s++) {
            ofSpheres[s] /= sizes[s] * (1 - terms.primalMargin);
        }
        ofSpheres[sizes.length] = 0;
        double[] normal = new double[n];
        problem.spheres.spread(ofSpheres, normal);
        Vectors.addScaled(slack, 0, -1, normal, 0, n);

        Columns.sweep(n, 2.0 * n * r.length, (from, to) -> {
            Columns.subtract(zr, 1, normal, r, from, to);
            Columns.rowDots(zr, zr, dots, from, to);
        });
        gradients = dots;
        gradient = Math.sqrt(Vectors.sum(dots) / n);
    }

    /** Scales R onto the spheres that leave room for a margin. */
    static void retract(StackedProblem problem, double[][] r, double margin) {
        int n = problem.order;
        double[] lengths = new double[n];
        Columns.sweep(n, (double) n * r.length, (from, to) -> Columns.rowDots(r, r, lengths, from, to));
        double[] sums = problem.spheres.sums(lengths);
        int[] sizes = problem.spheres.sizes;
        for (int s = 0; s < sizes.length; s++) {
            sums[s] = Math.sqrt(sizes[s] * (1 - margin) / sums[s]);
        }
        sums[sizes.length] = 1;
        problem.spheres.spread(sums, lengths);
        Columns.sweep(n, (double) n * r.length, (from, to) -> Columns.scale(r, lengths, r, from, to));
    }

    /** Writes some rows of ZV. */
    void times(double[][] v, double[][] product, int from, int to) {
        Columns.scale(product, slack, v, from, to);
        problem.pattern.addProduct(listed, v, product, from, to);
    }

    /** Returns the multiplications of that in all rows. */
    double workOfProduct() {
        return (problem.pattern.places() + 3.0 * problem.order) * r.length;
    }

    /** Returns the dual objective. */
    double dualObjective() {
        double sum = Vectors.dot(problem.rightHandSide, ofEquations);
        for (int s = 0; s < problem.spheres.sizes.length; s++) {
            sum += problem.spheres.sizes[s] * ofSpheres[s];
        }
        return sum;
    }

    /** Returns, for each row of R, about the largest curvature along it. None is far below the others. */
    double[] curvatures() {
        Pattern pattern = problem.pattern;
        double[] sums = new double[problem.order];
        for (int e = 0; e < slack.length; e++) {
            sums[pattern.rows[e]] += slack[e] * slack[e];
            sums[pattern.columns[e]] += e < sums.length ? 0 : slack[e] * slack[e];
        }
        double[] curvatures =
                Vectors.addScaled(Vectors.map(sums, Math::sqrt), terms.penalty, problem.sensitivities(squares));
        double floor = LEAST_CURVATURE * Vectors.sum(curvatures) / sums.length + Double.MIN_NORMAL;
        return Vectors.map(curvatures, own -> own + floor);
    }
}
