package org.facialreduction.core.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.facialreduction.core.Backends;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Lorentz;
import org.facialreduction.core.cone.Orthant;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SparseNormalEquationsTest {
    private static final int ROWS = 900;
    private static final int SIDE = 30;

    enum Pattern {
        GRID,
        DENSE_COLUMN,
        LARGE_CONE,
        DENSE_ROW,
        ROW_IN_A_DENSE_COLUMN_ALONE
    }

    private final Kernels kernels = new Kernels(Backends.preferred());
    private final SplittableRandom random = new SplittableRandom(1);

    /** Each row has a small block of its own, and uses those of its neighbours in a grid. */
    private Subspace subspace(Pattern pattern) {
        List<Cone> cones = new ArrayList<>();
        IntStream.range(0, ROWS).forEach(i -> cones.add(i % 2 == 0 ? new Lorentz(3, i % 4 == 0) : new Psd(2)));
        cones.add(new Orthant(1));
        cones.add(new Lorentz(ROWS, false));
        Layout layout = new Layout(cones);
        List<Sparse> rows = new ArrayList<>();
        for (int i = 0; i < ROWS; i++) {
            Accumulator row = new Accumulator();
            boolean full = pattern == Pattern.DENSE_ROW && i == 7;
            boolean bare = pattern == Pattern.ROW_IN_A_DENSE_COLUMN_ALONE && i == 7;
            for (int block : full ? Vectors.range(0, ROWS) : new int[] {i, (i + 1) % ROWS, (i + SIDE) % ROWS}) {
                int index = layout.start(block) + (block == i ? 0 : 1);
                row.add(Sparse.key(index, index), bare ? 0 : block == i ? 3 : random.nextDouble(-1, 1));
            }
            int index = layout.start(ROWS) + (pattern == Pattern.LARGE_CONE ? 1 + i : 0);
            boolean wide = pattern != Pattern.GRID && pattern != Pattern.DENSE_ROW;
            rows.add(row.add(Sparse.key(index, index), wide ? random.nextDouble(1, 2) : 0)
                    .finish());
        }
        return new Subspace(kernels, layout, rows);
    }

    @ParameterizedTest
    @EnumSource
    void aSparsePatternIsFactorisedSparselyAndRight(Pattern pattern) {
        Subspace subspace = subspace(pattern);
        Layout layout = subspace.layout();
        Blocks x =
                Blocks.unpack(layout, random.doubles(layout.dimension(), -1, 1).toArray());
        Scaling g = x.product(kernels, x).shift(0.1).root(kernels).orElseThrow();
        double[] y = random.doubles(ROWS, -1, 1).toArray();
        assertThat(subspace.schur(g)).isInstanceOf(SparseNormalEquations.class);
        CholeskyProjection projection = new CholeskyProjection(subspace, g);
        assertThat(projection.split(subspace.adjoint(y, g), new double[ROWS]).y())
                .containsExactly(y, within(1e-6));
        assertThat(projection.clearance()).isPositive();
    }
}
