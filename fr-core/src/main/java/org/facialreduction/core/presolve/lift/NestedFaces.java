package org.facialreduction.core.presolve.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Certificate;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Free;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Lorentz;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** The faces along a chain, held as one orthonormal basis per block in which each direction knows how long it stays. */
final class NestedFaces {
    private final Kernels kernels;
    private final Layout layout;

    /** By part: the orthogonal scaling that takes the standard directions to these. */
    private final Matrix[] directions;

    /** By eigenvalue: the number of steps that its direction survives. */
    private final int[] lifetimes;

    private record Cut(int step, Basis kernel) {}

    /** Takes the factors, by index, that give the chain's faces their units. */
    NestedFaces(Kernels kernels, Layout layout, List<Certificate.Step> chain, double[] factors) {
        this.kernels = kernels;
        this.layout = layout;
        directions = new Matrix[layout.partCount()];
        Arrays.setAll(directions, p -> layout.cone(p).identityScaling());
        lifetimes = new int[layout.degree()];
        Arrays.fill(lifetimes, chain.size());
        int[] cones = IntStream.range(0, layout.blockCount())
                .filter(b -> !(layout.block(b) instanceof Free))
                .toArray();
        List<List<Cut>> cuts = new ArrayList<>();
        Arrays.stream(cones).forEach(b -> cuts.add(new ArrayList<>()));
        for (int step = 0; step < chain.size(); step++) {
            for (var kernel : chain.get(step).kernels().entrySet()) {
                cuts.get(kernel.getKey()).add(new Cut(step, kernel.getValue()));
            }
        }
        for (int k = 0; k < cones.length; k++) {
            int b = cones[k];
            if (layout.hasScalars(b)) {
                followScalars(b, cuts.get(k), chain.size());
            } else if (layout.block(b) instanceof Lorentz lorentz) {
                followRay(b, lorentz, cuts.get(k));
            } else {
                followMatrix(b, cuts.get(k), factors);
            }
        }
    }

    private void followScalars(int block, List<Cut> cuts, int forEver) {
        int[] alive = Vectors.range(layout.firstValue(block), layout.firstValue(block) + layout.size(block));
        for (Cut cut : cuts) {
            int[] survivors = new int[cut.kernel.columns()];
            for (int scalar : alive) {
                lifetimes[scalar] = cut.step;
            }
            for (int k = 0; k < cut.kernel.entryCount(); k++) {
                int scalar = alive[cut.kernel.row(k)];
                survivors[cut.kernel.column(k)] = scalar;
                lifetimes[scalar] = forEver;
            }
            alive = survivors;
        }
    }

    /** The first direction is the ray, if the chain passes through one, and the second is opposite to it. */
    private void followRay(int block, Lorentz cone, List<Cut> cuts) {
        int alive = 2;
        for (Cut cut : cuts) {
            int after = cut.kernel.columns();
            if (after == 1) {
                directions[layout.partOf(layout.start(block))] =
                        cone.decompose(kernels, Matrices.of(cut.kernel)).vectors();
            }
            Arrays.fill(lifetimes, layout.firstValue(block) + after, layout.firstValue(block) + alive, cut.step);
            alive = after;
        }
    }

    /** Turns the leading directions, step by step, so that fewer and fewer of them span the face. */
    private void followMatrix(int block, List<Cut> cuts, double[] factors) {
        Matrix q = directions[layout.partOf(layout.start(block))];
        // Those of the face's own basis, in the leading directions.
        Matrix coordinates = Matrices.scaleColumns(
                Matrix.identity(q.rows()),
                Arrays.copyOfRange(factors, layout.start(block), layout.start(block) + q.rows()));
        for (Cut cut : cuts) {
            int before = cut.kernel.rows();
            int after = cut.kernel.columns();
            Matrix kernel = kernels.times(coordinates, Matrices.of(cut.kernel));
            Matrix square = Matrix.wrap(before, before, Arrays.copyOf(kernel.data(), before * before));
            Backend.Qr qr = kernels.backend().qr(square);
            double[] turned =
                    kernels.times(Matrices.columns(q, 0, before), qr.q()).data();
            System.arraycopy(turned, 0, q.data(), 0, turned.length);
            coordinates = Matrices.select(qr.r(), Vectors.range(0, after), Vectors.range(0, after));
            Arrays.fill(lifetimes, layout.firstValue(block) + after, layout.firstValue(block) + before, cut.step);
        }
    }

    /** Returns the coordinates of the whole layout. */
    FaceCoordinates everywhere() {
        return coordinates(Vectors.range(0, layout.partCount()));
    }

    /** Returns the coordinates of the parts in which a vector has entries, so that a step costs what its own blocks do. */
    FaceCoordinates around(Sparse w) {
        IntStream touched = IntStream.range(0, w.size()).map(k -> layout.partOf(w.row(k)));
        return coordinates(IntStream.concat(touched, IntStream.of(layout.scalarPart()))
                .distinct()
                .sorted()
                .toArray());
    }

    private FaceCoordinates coordinates(int[] parts) {
        Layout own =
                new Layout(Arrays.stream(parts).<Cone>mapToObj(layout::cone).toList());
        int[] lives = Arrays.stream(parts)
                .flatMap(p -> Arrays.stream(layout.valuesOf(p)))
                .map(value -> lifetimes[value])
                .toArray();
        return new FaceCoordinates(kernels, parts, new Scaling(own, p -> directions[parts[p]]), lives);
    }
}
