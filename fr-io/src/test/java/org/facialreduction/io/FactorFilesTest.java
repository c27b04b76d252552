package org.facialreduction.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks whose square would fit in no file, and points that are held as factors. */
class FactorFilesTest {
    private static final int ORDER = 70_000;

    @ParameterizedTest
    @EnumSource(names = {"SDPA_SPARSE", "CBF"})
    void aLargeBlockIsWrittenAndRead(Format format) throws IOException {
        Problem problem = problem(ORDER);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ProblemFile.write(problem, format, file);
        assertThat(Samples.read(file.toByteArray()).problem()).isEqualTo(problem);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, ORDER})
    void aMatFileHoldsTheFactors(int order) throws IOException {
        Problem problem = Problem.builder(Block.semidefinite(order), Block.nonnegative(2), Block.hermitian(2))
                .fix(0, 0, 0, 1)
                .build();
        double[][] rows = new double[order][];
        Arrays.setAll(rows, i -> new double[] {i, -1});
        BlockMatrix x = BlockMatrix.builder(problem.blocks())
                .add(1, 1, 1, 5)
                .addFactor(0, rows)
                .addFactor(2, new double[][] {{1, 0}, {2, 0}, {3, 4}, {0, -1}})
                .build();
        ProblemFile source = ProblemFile.of(problem, Format.SEDUMI);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        SolutionFile.write(
                new Solution(x, SparseVector.of(2), problem.slack(new double[] {2})), source, Format.SEDUMI, file);
        Solution read = SolutionFile.read(new ByteArrayInputStream(file.toByteArray()), "x.mat", source)
                .solution();
        assertThat(read.x())
                .isEqualTo(
                        order == ORDER
                                ? x
                                : BlockMatrix.builder(x.blocks()).add(1, x).build());
        assertThat(read.z().get(0, 0, 0)).isEqualTo(-2);
    }

    @Test
    void aCertificateHoldsTheFactors() throws IOException {
        Problem problem = problem(3);
        BlockMatrix x = BlockMatrix.builder(problem.blocks())
                .add(0, 1, 1, 1e-9)
                .addFactor(0, new double[][] {{1, 0}, {0.1, -2}, {0, 0}})
                .build();
        Certificate certificate = new Certificate(
                problem.fingerprint(),
                Side.PRIMAL,
                Status.STRICTLY_FEASIBLE,
                List.of(),
                new Face(List.of(Basis.identity(3))),
                Optional.of(x),
                new Certificate.Substitution(SparseVector.of(0), List.of(SparseVector.of(1)), Optional.of(List.of())));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        CertificateFile.write(certificate, file);
        assertThat(CertificateFile.read(new ByteArrayInputStream(file.toByteArray()), "c.json")
                        .interiorPoint())
                .contains(x);
    }

    private static Problem problem(int order) {
        Problem.Builder p = Problem.builder(Block.semidefinite(order)).fix(0, order - 1, order - 1, 1);
        return p.minimize(p.matrix()
                        .add(0, order - 3, order - 2, 2)
                        .add(0, 0, order - 1, 3)
                        .build())
                .build();
    }
}
