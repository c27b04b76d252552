package org.facialreduction.core.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.facialreduction.core.Backends;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Orthant;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each formula for the Schur complement against its definition, at sizes that several cores share. */
class SchurComplementTest {
    private static final int ORDER = 90;
    private static final int ROWS = 260;

    private final Kernels kernels = new Kernels(Backends.preferred());
    private final Layout layout = new Layout(List.of(new Psd(ORDER), new Orthant(ROWS)));
    private final SplittableRandom random = new SplittableRandom(1);

    enum Shape {
        ENTRY,
        SQUARE,
        ELEMENT,
        ARROW,
        /** Entries from one index on, as in a moment matrix. */
        TRAILING,
        /** A few full slices before arrows. */
        FULL,
        MIXED
    }

    @ParameterizedTest
    @EnumSource
    void inOneScaling(Shape shape) {
        Subspace subspace = subspace(shape);
        Scaling g = point().root(kernels).orElseThrow();
        double[] y = random.doubles(ROWS, -1, 1).toArray();
        double[] image = subspace.apply(subspace.adjoint(y, g).expand(kernels, g));

        NormalEquations schur = subspace.schur(g);
        schur.factor();

        assertThat(schur.solve(image)).containsExactly(y, within(1e-8));
    }

    @ParameterizedTest
    @EnumSource
    void betweenTwoMatrices(Shape shape) {
        Subspace subspace = subspace(shape);
        Blocks x = point();
        Blocks s = point();
        double[] y = random.doubles(ROWS, -1, 1).toArray();
        Blocks a = subspace.adjoint(y);
        Blocks scalars = x.product(kernels, a).product(kernels, s);
        Blocks product = new Blocks(
                layout,
                p -> p == layout.scalarPart()
                        ? scalars.part(p)
                        : Matrices.symmetrize(kernels.times(kernels.times(x.part(p), a.part(p)), s.part(p))));

        assertThat(subspace.factor(x, s).inverse().apply(subspace.apply(product)))
                .containsExactly(y, within(1e-8));
    }

    private Blocks point() {
        return Blocks.unpack(
                        layout, random.doubles(layout.dimension(), -0.05, 0.05).toArray())
                .shift(1);
    }

    /** Each row has a scalar of its own, and so they are independent. */
    private Subspace subspace(Shape shape) {
        return new Subspace(
                kernels,
                layout,
                IntStream.range(0, ROWS)
                        .mapToObj(i -> slice(shape, i).plus(1, Sparse.single(Sparse.key(ORDER + i, ORDER + i), 1)))
                        .toList());
    }

    private Sparse slice(Shape shape, int row) {
        double[] a = random.doubles(ORDER, -1, 1).toArray();
        int hub = random.nextInt(ORDER);
        int other = random.nextInt(ORDER);
        Accumulator entries = new Accumulator();
        for (int i = 0; i < ORDER; i++) {
            for (int j = i; j < ORDER; j++) {
                boolean inElement = i % 15 == hub % 15 && j % 15 == hub % 15;
                boolean inArrow = i == hub || j == hub;
                boolean present =
                        switch (shape == Shape.MIXED ? Shape.values()[row % 6] : shape) {
                            case ENTRY -> i == Math.min(hub, other) && j == Math.max(hub, other);
                            case SQUARE, ELEMENT -> inElement;
                            case ARROW -> inArrow;
                            case TRAILING -> i >= hub && random.nextInt((ORDER - hub) * (ORDER - hub)) < 30;
                            default -> row < 6 || inArrow;
                        };
                boolean square = shape == Shape.SQUARE || (shape == Shape.MIXED && row % 6 == 1);
                if (present) {
                    entries.add(Sparse.key(i, j), square ? (row % 4 - 1.5) * a[i] * a[j] : random.nextDouble(-1, 1));
                }
            }
        }
        return entries.finish();
    }
}
