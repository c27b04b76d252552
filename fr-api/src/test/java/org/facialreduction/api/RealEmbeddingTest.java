package org.facialreduction.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RealEmbeddingTest {
    private static final List<Block> BLOCKS = List.of(Block.free(1), Block.hermitian(2), Block.semidefinite(2));
    private static final RealEmbedding EMBEDDING = RealEmbedding.of(BLOCKS);

    /** The vector (1, 1/3 + 2i). */
    private static final Basis RAY = Basis.builder(2, 1)
            .add(0, 0, 1)
            .add(1, 0, Rational.of(1, 3))
            .addImaginary(1, 0, 2)
            .build();

    private static BlockMatrix matrix(double real, double imaginary) {
        return BlockMatrix.builder(BLOCKS)
                .add(0, 0, 0, 1)
                .add(1, 1, 1, 3)
                .add(1, 0, 1, real)
                .addImaginary(1, 0, 1, imaginary)
                .add(2, 0, 1, 1)
                .build();
    }

    private static Problem problem(double imaginary) {
        return Problem.builder(BLOCKS)
                .constrain(matrix(0.1, imaginary), 1)
                .minimize(matrix(1, 1))
                .build();
    }

    @Test
    void imaginaryPartsCountInProductsSlacksAndFingerprints() {
        assertThat(matrix(1, 2).dot(matrix(3, 5))).isEqualTo(1 + 9 + 2 * (3 + 10) + 2);
        BlockMatrix slack = problem(2).slack(new double[] {3});
        assertThat(slack.getImaginary(1, 0, 1)).isEqualTo(-5);
        assertThat(slack.getImaginary(1, 1, 0)).isEqualTo(5);
        assertThat(problem(2).fingerprint()).isNotEqualTo(problem(-2).fingerprint());
        assertThatThrownBy(() -> BlockMatrix.builder(BLOCKS).addImaginary(2, 0, 1, 1))
                .hasMessageContaining("is real");
    }

    @Test
    void dataKeepTheirNumbersAndPointsTheirProducts() {
        BlockMatrix data = EMBEDDING.embedData(matrix(0.1, 2));
        assertThat(data.toArray(1))
                .isDeepEqualTo(new double[][] {{0, 0, 0.1, -2}, {0, 0, 2, 0.1}, {0.1, 2, 3, 0}, {-2, 0.1, 0, 3}});
        assertThat(EMBEDDING.embedData(matrix(1, 2)).dot(EMBEDDING.embedPoint(matrix(3, 5))))
                .isEqualTo(matrix(1, 2).dot(matrix(3, 5)));
        assertThat(EMBEDDING.restore(EMBEDDING.embed(problem(Math.PI)))).isEqualTo(problem(Math.PI));
        BlockMatrix point = matrix(0.999999999999999, Math.E);
        assertThat(EMBEDDING.restorePoint(EMBEDDING.embedPoint(point))).isEqualTo(point);
    }

    @Test
    void aRealPointWithoutTheComplexStructureKeepsItsProducts() {
        BlockMatrix real = BlockMatrix.builder(EMBEDDING.realBlocks())
                .add(1, 0, 3, 5)
                .add(1, 2, 3, 7)
                .add(1, 2, 2, 1)
                .build();
        assertThat(matrix(1, 2).dot(EMBEDDING.restorePoint(real)))
                .isEqualTo(EMBEDDING.embedData(matrix(1, 2)).dot(real));
    }

    @Test
    void aBasisKeepsItsPivots() {
        assertThat(RealEmbedding.embed(RAY).pivots().orElseThrow()).containsExactly(0, 1);
        assertThat(RealEmbedding.restore(RealEmbedding.embed(RAY))).isEqualTo(RAY);
        assertThat(Basis.builder(1, 1)
                        .add(0, 0, 1)
                        .addImaginary(0, 0, 1)
                        .build()
                        .pivots())
                .isEmpty();
        assertThatThrownBy(() -> RealEmbedding.restore(
                        Basis.builder(4, 2).add(1, 0, 1).add(2, 1, 1).build()))
                .hasMessageContaining("do not pair up");
    }

    @Test
    void aCertificateIsFollowedThroughItsTransforms() {
        Basis none = Basis.builder(2, 0).build();
        BlockMatrix point =
                BlockMatrix.builder(List.of(Block.hermitian(1))).add(0, 0, 0, 1).build();
        Certificate.Substitution substitution = new Certificate.Substitution(SparseVector.of(0), List.of());
        Transform other = new Transform.Restriction(
                Side.PRIMAL,
                Status.STRICTLY_FEASIBLE,
                List.of(),
                new Face(List.of(Basis.identity(1))),
                Optional.of(point));
        Certificate complex = new Certificate(
                "complex",
                Side.DUAL,
                Status.REDUCED,
                List.of(new Certificate.Step(matrix(1, 2), Map.of(0, RAY, 1, none))),
                new Face(List.of(RAY, none)),
                Optional.of(SparseVector.of(1)),
                substitution,
                List.of(),
                List.of(other, substitution),
                Certificate.Reading.DEFAULT);
        Certificate real = EMBEDDING.embed(complex, "real");
        assertThat(real.face().ranks()).containsExactly(2, 0);
        assertThat(((Transform.Restriction) real.after().get(0)).face().ranks()).containsExactly(2);
        assertThat(EMBEDDING.restore(real, "complex")).isEqualTo(complex);
        assertThat(EMBEDDING.after(complex).realBlocks()).containsExactly(Block.semidefinite(2));
    }
}
