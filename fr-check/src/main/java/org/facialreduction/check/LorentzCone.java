package org.facialreduction.check;

import java.util.Arrays;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * The points with xᵀJx ≥ 0 on one side of the origin, where xᵀJx is x₀² − x₁² − … or, if rotated, 2x₀x₁ − x₂² − …. A ray
 * v of its boundary is exposed by Jv, and is a nonnegative scalar from then on.
 */
record LorentzCone(int size, boolean rotated) implements Cone {
    @Override
    public Block block() {
        return new Block.Lorentz(size, rotated);
    }

    @Override
    public boolean admits(Basis basis) {
        if (basis.columns() != 1) {
            return basis.columns() == 0 || basis.equals(Basis.identity(size));
        }
        Matrix v = Dense.of(basis).transpose();
        return basis.pivots().isPresent() && Math.abs(least(v)) <= Limits.BACKWARD_ERROR * Dense.norm(v);
    }

    @Override
    public Cone face(int rank) {
        return rank == size ? this : new Orthant(rank);
    }

    @Override
    public int unitOf(int index) {
        return 0;
    }

    @Override
    public double magnitude(Matrix x, int i, int j) {
        return Math.abs(axis(x));
    }

    @Override
    public double least(Backend backend, Matrix x, double enough) {
        return least(x);
    }

    /** Returns the height along the axis less the distance from it. */
    double least(Matrix x) {
        double[] across = Arrays.copyOfRange(x.data(), 1, size);
        across[0] = rotated ? (x.get(0, 0) - x.get(0, 1)) / Math.sqrt(2) : across[0];
        return axis(x) - Dense.norm(Matrix.wrap(1, size - 1, across));
    }

    private double axis(Matrix x) {
        return rotated ? (x.get(0, 0) + x.get(0, 1)) / Math.sqrt(2) : x.get(0, 0);
    }

    /** Returns the entry of x that entry i of Jx is, or the negative of. */
    int mirror(int i) {
        return rotated && i < 2 ? 1 - i : i;
    }

    /** Returns the sign with which J takes that entry. */
    int sign(int i) {
        return i < (rotated ? 2 : 1) ? 1 : -1;
    }

    @Override
    public boolean isInterior(RationalMatrix x, double work) {
        return position(x) > 0;
    }

    /** Two points of the cone that are orthogonal lie on its boundary, and each exposes the other's ray. */
    @Override
    public boolean exposes(RationalMatrix w, RationalMatrix face, int[] pivots) {
        return pivots.length == 0
                ? position(w) > 0
                : position(w) == 0
                        && position(face.transpose()) == 0
                        && w.times(face).isZero();
    }

    /** Returns 1 in the interior, 0 on the boundary less the origin, and −1 elsewhere. */
    private int position(RationalMatrix point) {
        Rational[] x = point.row(0);
        Rational form = Rational.ZERO;
        for (int i = 0; i < size; i++) {
            Rational term = x[i].times(x[mirror(i)]);
            form = sign(i) > 0 ? form.plus(term) : form.minus(term);
        }
        return x[0].plus(x[mirror(0)]).signum() > 0 ? form.signum() : -1;
    }

    @Override
    public FloatingFace whole(Backend backend, Side side, double[] units) {
        return new LorentzFace(this);
    }

    @Override
    public double[] sizes(double[] x) {
        double across = Math.sqrt(Math.abs(x[0])) * Math.sqrt(Math.abs(x[mirror(0)]));
        return Dense.vector(size, k -> sign(k) > 0 ? Math.abs(x[k]) : across);
    }

    @Override
    public double[] tolerating(double violation) {
        return Dense.vector(size, k -> sign(k) < 0 ? 0 : rotated ? -violation / Math.sqrt(2) : -violation);
    }

    /** The worst case has the entries on the axis lowered by their margins, and the others' magnitudes raised. */
    @Override
    public boolean clears(Backend backend, double[] x, double[] margins, double rounding) {
        double first = x[0] - margins[0];
        double second = x[mirror(0)] - margins[mirror(0)];
        double height = rotated ? Math.sqrt(2 * first) * Math.sqrt(second) : first;
        double[] across = Dense.vector(size, k -> sign(k) > 0 ? 0 : Math.abs(x[k]) + margins[k]);
        return Double.isFinite(height)
                && height > Rounding.norm(across) * (1 + rounding * Rounding.ofProducts(size + 4)) + Double.MIN_NORMAL;
    }

    @Override
    public boolean clears(Rational[] x, Rational[] margins) {
        RationalMatrix worst = new RationalMatrix(1, size);
        for (int k = 0; k < size; k++) {
            worst.add(0, k, sign(k) > 0 ? x[k].minus(margins[k]) : x[k].abs().plus(margins[k]));
        }
        return position(worst) > 0;
    }
}
