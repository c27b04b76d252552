package org.facialreduction.core.face.stage;

/** Minimises Σ w·(e + r + pᵢ + pⱼ)² over entries (i, j) with exponent e, where each row has its own r. */
final class ExponentFit {
    private static final int ITERATIONS = 200;

    /** An entry this many binary digits below its row's mean hardly shapes the problem, and must not shape the fit. */
    private static final double OUTLIER = 3;

    private static final int REWEIGHTINGS = 6;

    /** A fit ends when no exponent wants to move by more than this. Along a graded chain the errors add up. */
    private static final double ROUGHLY = 0.02;

    private static final double CLOSELY = 1e-4;

    private final int[] first;
    private final int[] second;
    private final float[] exponents;
    private final float[] weights;
    private final int[] rowEnds;
    private final int unknowns;
    private int count;
    private int rowCount;

    ExponentFit(int unknowns, int rows, int capacity) {
        first = new int[capacity];
        second = new int[capacity];
        exponents = new float[capacity];
        weights = new float[capacity];
        rowEnds = new int[rows + 1];
        this.unknowns = unknowns;
    }

    void add(int i, int j, float exponent, float weight) {
        first[count] = i;
        second[count] = j;
        exponents[count] = exponent;
        weights[count++] = weight;
    }

    void endRow() {
        int from = rowEnds[rowCount];
        count = count == from + 1 ? from : count; // r fits a lone entry whatever p is
        rowEnds[++rowCount] = count;
    }

    /**
     * Returns p. Entries that a fit leaves far below their row lose their weight in the next.
     *
     * @param trusting whether the problem's own units get the first word on what is far below
     */
    double[] solve(boolean trusting) {
        double accuracy = trusting ? ROUGHLY : CLOSELY;
        float[] given = weights.clone();
        double[] p = new double[unknowns];
        for (int round = 0; round < REWEIGHTINGS; round++) {
            if (trusting || round > 0) {
                reweigh(p, given);
            }
            if (improve(p, accuracy) == 0) {
                break;
            }
        }
        return p;
    }

    private void reweigh(double[] p, float[] given) {
        for (int row = 0; row < rowCount; row++) {
            double mean = mean(row, p, 1);
            for (int k = rowEnds[row]; k < rowEnds[row + 1]; k++) {
                double deficit = mean - (exponents[k] + p[first[k]] + p[second[k]]);
                double share = deficit > OUTLIER ? OUTLIER * OUTLIER / (deficit * deficit) : 1;
                weights[k] = (float) (given[k] * share * share);
            }
        }
    }

    private double[] diagonal() {
        double[] diagonal = new double[unknowns];
        for (int row = 0; row < rowCount; row++) {
            double total = 0;
            for (int k = rowEnds[row]; k < rowEnds[row + 1]; k++) {
                total += weights[k];
            }
            for (int k = rowEnds[row]; k < rowEnds[row + 1]; k++) {
                double curvature = weights[k] * (1 - weights[k] / total) * (first[k] == second[k] ? 2 : 1);
                diagonal[first[k]] += curvature;
                diagonal[second[k]] += curvature;
            }
        }
        return diagonal;
    }

    /** Moves p by conjugate gradients, with the diagonal as preconditioner, and returns the number of iterations. */
    private int improve(double[] p, double accuracy) {
        int n = unknowns;
        double[] diagonal = diagonal();
        double[] gradient = gradient(p, 1);
        double[] direction = new double[n];
        double earlier = 1;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double size = 0;
            double largest = 0;
            double[] wanted = new double[n];
            for (int i = 0; i < n; i++) {
                wanted[i] = diagonal[i] > 0 ? -gradient[i] / diagonal[i] : 0;
                size -= wanted[i] * gradient[i];
                largest = Math.max(largest, Math.abs(wanted[i]));
            }
            if (largest < accuracy) {
                return iteration;
            }
            for (int i = 0; i < n; i++) {
                direction[i] = wanted[i] + size / earlier * direction[i];
            }
            double[] image = gradient(direction, 0);
            double curvature = 0;
            for (int i = 0; i < n; i++) {
                curvature += direction[i] * image[i];
            }
            for (int i = 0; i < n; i++) {
                p[i] += size / curvature * direction[i];
                gradient[i] += size / curvature * image[i];
            }
            earlier = size;
        }
        return ITERATIONS;
    }

    /** Returns the gradient at p with every r at its best; with {@code data} 0, the Hessian times p. */
    private double[] gradient(double[] p, int data) {
        double[] gradient = new double[p.length];
        for (int row = 0; row < rowCount; row++) {
            double mean = mean(row, p, data);
            for (int k = rowEnds[row]; k < rowEnds[row + 1]; k++) {
                double misfit = weights[k] * (data * exponents[k] + p[first[k]] + p[second[k]] - mean);
                gradient[first[k]] += misfit;
                gradient[second[k]] += misfit;
            }
        }
        return gradient;
    }

    /** Returns −r for a row. */
    private double mean(int row, double[] p, int data) {
        double sum = 0;
        double total = 0;
        for (int k = rowEnds[row]; k < rowEnds[row + 1]; k++) {
            sum += weights[k] * (data * exponents[k] + p[first[k]] + p[second[k]]);
            total += weights[k];
        }
        return sum / total;
    }
}
