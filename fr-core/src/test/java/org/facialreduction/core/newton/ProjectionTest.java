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
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.004, 0.05, 0.9})
    void choleskyAndQrSplitAlike(double density) {
        Kernels kernels = new Kernels(Backends.preferred());
        Layout layout = new Layout(List.of(new Psd(30), new Orthant(5), new Psd(0), new Psd(4), new Psd(1)));
        SplittableRandom random = new SplittableRandom(1);
        List<Sparse> rows = IntStream.range(0, 40)
                .mapToObj(i -> matrix(layout, density, random).plus(1, Sparse.single(Sparse.key(i, i), 3)))
                .toList();
        Subspace subspace = new Subspace(kernels, layout, rows);
        Blocks square = Blocks.of(layout, matrix(layout, 1, random))
                .product(kernels, Blocks.of(layout, matrix(layout, 1, random)))
                .shift(20);
        Scaling g = new Scaling(layout, square::part);
        Blocks v = Blocks.of(layout, matrix(layout, 1, random));
        double[] c = random.doubles(rows.size()).toArray();

        Projection.Split cholesky = new CholeskyProjection(subspace, g).split(v, c);
        Projection.Split qr = new QrProjection(subspace, g).split(v, c);

        assertThat(cholesky.y()).containsExactly(qr.y(), within(1e-13));
        assertThat(subspace.apply(v.add(-1, cholesky.z()).expand(kernels, g))).containsExactly(c, within(1e-9));
    }

    private static Sparse matrix(Layout layout, double density, SplittableRandom random) {
        Accumulator entries = new Accumulator();
        for (int i = 0; i < layout.order(); i++) {
            int block = layout.blockOfIndex()[i];
            int end = layout.hasScalars(block) ? i + 1 : layout.start(block) + layout.size(block);
            for (int j = i; j < end; j++) {
                entries.add(Sparse.key(i, j), random.nextDouble() < density ? random.nextDouble(-1, 1) : 0);
            }
        }
        return entries.finish();
    }
}
