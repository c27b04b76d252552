package org.facialreduction.core.face.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.Side;
import org.facialreduction.core.Backends;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Orthant;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Sparse;
import org.junit.jupiter.api.Test;

class FixedBlockTest {
    @Test
    void findsTheNullVectorOfASingularPrincipalBlock() {
        double root = Math.sqrt(2);
        List<FixedBlock.Normal> normals = normals(new double[][] {{1, 0, root}, {0, 1, 1}, {root, 1, 3}});

        assertThat(normals).hasSize(1);
        Sparse v = normals.get(0).direction();
        assertThat(v.get(0) / v.get(2)).isCloseTo(-root, within(1e-14));
        assertThat(v.get(1) / v.get(2)).isCloseTo(-1, within(1e-14));
    }

    @Test
    void takesNoSmallEigenvalueForZero() {
        assertThat(normals(new double[][] {{1e-12, 0, 0}, {0, 1e6, 1}, {0, 1, 1}}))
                .isEmpty();
        assertThat(normals(new double[][] {{1, 0, 1}, {0, 1, 1}, {1, 1, 2 + 1e-11}}))
                .isEmpty();
    }

    /** Fixes the leading block of a matrix of order 5. */
    private static List<FixedBlock.Normal> normals(double[][] block) {
        List<Sparse> rows = new ArrayList<>();
        for (int i = 0; i < block.length; i++) {
            for (int j = i; j < block.length; j++) {
                rows.add(Sparse.single(Sparse.key(i, j), i == j ? 1 : 0.5)
                        .plus(-block[i][j], Sparse.single(Sparse.key(5, 5), 1)));
            }
        }
        Layout layout = new Layout(List.of(new Psd(5), new Orthant(1), new Orthant(0)));
        Stage stage = Stage.of(new Kernels(Backends.preferred()), Side.PRIMAL, layout, rows);
        List<int[]> cliques = Cliques.rowsOf(stage);
        assertThat(cliques).hasSize(1);
        return FixedBlock.normals(stage, cliques.get(0));
    }
}
