package org.facialreduction.core.presolve.lift;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.cone.SymmetricCone;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * Some parts of a layout, turned so that every face of a chain is diagonal. A face is then a mask: 1 for each
 * eigenvalue that it has, and 0 for the others.
 */
final class FaceCoordinates {
    private final Kernels kernels;
    private final int[] parts;
    private final Scaling directions;
    private final int[] lifetimes;

    /**
     * @param parts for each part of the directions' layout, which one of the whole layout it is
     * @param lifetimes for each direction, the number of steps that it survives
     */
    FaceCoordinates(Kernels kernels, int[] parts, Scaling directions, int[] lifetimes) {
        this.kernels = kernels;
        this.parts = parts;
        this.directions = directions;
        this.lifetimes = lifetimes;
    }

    Scaling directions() {
        return directions;
    }

    /** Returns a vector of the whole layout in these coordinates. */
    Blocks enter(Blocks m) {
        kernels.checkpoint();
        return new Blocks(directions.layout(), p -> m.part(parts[p])).compress(kernels, directions);
    }

    /** Undoes {@link #enter}, in coordinates that have every part. */
    Blocks leave(Blocks m, Layout whole) {
        return new Blocks(whole, m.expand(kernels, directions)::part);
    }

    /** Returns the face that this many steps leave. */
    double[] face(int steps) {
        return mask(life -> life >= steps);
    }

    /** Returns the directions that this many steps expose. */
    double[] beyond(int steps) {
        return mask(life -> life < steps);
    }

    /** Returns the directions that one step, counted from 0, exposes. */
    double[] exposedBy(int step) {
        return mask(life -> life == step);
    }

    private double[] mask(IntPredicate lifetime) {
        return Arrays.stream(lifetimes)
                .mapToDouble(life -> lifetime.test(life) ? 1 : 0)
                .toArray();
    }

    /** Returns the entries between the face that this many steps leave and the rest. */
    Blocks crossTerms(Blocks m, int steps) {
        double[] signs = Vectors.map(face(steps), inside -> 2 * inside - 1);
        return m.stretch(Vectors.map(signs, Math::abs))
                .add(-1, m.stretch(signs))
                .times(0.5);
    }

    /** Returns a function of M's block on a face, and zero beyond. */
    Blocks functionOn(Blocks m, double[] face, DoubleUnaryOperator f) {
        kernels.checkpoint();
        Layout layout = m.layout();
        Blocks inside = m.stretch(face);
        // In a second-order cone the rest gets an ordinary eigenvalue, since f may be huge at zero.
        inside.add(maxAbs(inside), Vectors.map(face, share -> 1 - share));
        return new Blocks(layout, p -> {
                    SymmetricCone cone = layout.algebra(p);
                    return cone instanceof Psd
                            ? functionOn(inside.part(p), indices(layout, p, face), f)
                            : function(cone, inside.part(p), f);
                })
                .stretch(face);
    }

    private Matrix functionOn(Matrix m, int[] indices, DoubleUnaryOperator f) {
        Matrix small = function(new Psd(indices.length), Matrices.select(m, indices, indices), f);
        Matrix whole = Matrix.zeros(m.rows(), m.rows());
        for (int j = 0; j < indices.length; j++) {
            for (int i = 0; i < indices.length; i++) {
                whole.set(indices[i], indices[j], small.get(i, j));
            }
        }
        return whole;
    }

    private Matrix function(SymmetricCone cone, Matrix m, DoubleUnaryOperator f) {
        Backend.Eigen eigen = cone.decompose(kernels, m);
        return cone.expand(kernels, cone.diagonal(Vectors.map(eigen.values(), f)), eigen.vectors());
    }

    /** Returns the largest eigenvalue of an M that is zero beyond a face, or 0 if that is larger. */
    double largestOn(Blocks m, double[] face) {
        kernels.checkpoint();
        Layout layout = m.layout();
        double largest = 0;
        for (int p = 0; p < layout.partCount(); p++) {
            int[] indices = indices(layout, p, face);
            double[] values = layout.cone(p) instanceof Psd
                    ? kernels.backend().eigenvalues(Matrices.select(m.part(p), indices, indices))
                    : layout.algebra(p).eigenvalues(kernels, m.part(p));
            largest = Arrays.stream(values).reduce(largest, Math::max);
        }
        return largest;
    }

    private static int[] indices(Layout layout, int part, double[] face) {
        int[] values = layout.valuesOf(part);
        return IntStream.range(0, values.length)
                .filter(i -> face[values[i]] > 0)
                .toArray();
    }

    /** Returns PMP, which is 2P∘(P∘M) − P²∘M in any of the cones. */
    Blocks between(Blocks m, Blocks p) {
        return p.product(kernels, p.product(kernels, m))
                .times(2)
                .add(-1, p.product(kernels, p).product(kernels, m));
    }

    /** Returns the congruence that gives each matrix of S a unit diagonal, so that its huge entries hide no others. */
    static double[] units(Blocks s) {
        Layout layout = s.layout();
        double[] units = Vectors.filled(layout.degree(), 1);
        for (int p = 0; p < layout.partCount(); p++) {
            for (int i = 0; layout.cone(p) instanceof Psd && i < s.part(p).rows(); i++) {
                double entry = s.part(p).get(i, i);
                units[layout.valuesOf(p)[i]] = entry > 0 ? 1 / Math.sqrt(entry) : 1;
            }
        }
        return units;
    }

    static double maxAbs(Blocks m) {
        double largest = 0;
        for (int p = 0; p < m.layout().partCount(); p++) {
            largest = Math.max(largest, Vectors.maxAbs(m.part(p).data()));
        }
        return largest;
    }
}
