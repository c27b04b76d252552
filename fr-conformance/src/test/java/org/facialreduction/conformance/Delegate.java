package org.facialreduction.conformance;

import java.util.Optional;
import org.facialreduction.core.Backends;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** A sound backend, for a test to spoil by overriding. */
class Delegate implements Backend {
    private final Backend sound = Backends.preferred();

    /** Receives every array of results. */
    void spoil(double[] values) {}

    private Matrix spoilt(Matrix result) {
        spoil(result.data());
        return result;
    }

    @Override
    public String id() {
        return "faulty";
    }

    @Override
    public void multiply(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        sound.multiply(a, formOfA, b, formOfB, result);
        spoil(result.data());
    }

    @Override
    public void gram(Matrix a, Matrix result) {
        sound.gram(a, result);
        spoil(result.data());
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        return sound.cholesky(a).map(this::spoilt);
    }

    @Override
    public Matrix solveTriangular(Matrix lower, Form form, Matrix b) {
        return spoilt(sound.solveTriangular(lower, form, b));
    }

    @Override
    public Qr qr(Matrix a) {
        Qr qr = sound.qr(a);
        return new Qr(spoilt(qr.q()), spoilt(qr.r()));
    }

    @Override
    public Eigen eigen(Matrix a) {
        Eigen eigen = sound.eigen(a);
        spoil(eigen.values());
        spoil(eigen.vectors().data());
        return eigen;
    }

    @Override
    public Svd svd(Matrix a) {
        Svd svd = sound.svd(a);
        spoil(svd.values());
        return new Svd(spoilt(svd.u()), svd.values(), spoilt(svd.v()));
    }
}
