package org.facialreduction.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A matrix that is held as factors reads as their product does. */
class FactorsTest {
    private static final List<Block> BLOCKS = List.of(Block.nonnegative(1), Block.semidefinite(2), Block.hermitian(2));

    /** The Hermitian factor is (1 + 2i, 3 − i). */
    private final BlockMatrix factored = BlockMatrix.builder(BLOCKS)
            .add(0, 0, 0, 7)
            .add(1, 1, 1, 1)
            .addFactor(1, new double[][] {{1, 2}, {3, 4}})
            .addFactor(2, new double[][] {{1}, {2}, {3}, {-1}})
            .build();

    private final BlockMatrix product = BlockMatrix.builder(BLOCKS)
            .add(0, 0, 0, 7)
            .add(1, 0, 0, 5)
            .add(1, 0, 1, 11)
            .add(1, 1, 1, 26)
            .add(2, 0, 0, 5)
            .add(2, 0, 1, 1)
            .addImaginary(2, 0, 1, 7)
            .add(2, 1, 1, 10)
            .build();

    @Test
    void itsEntriesAndProductsAreThoseOfTheSum() {
        assertThat(listed(factored)).isEqualTo(product);
        assertThat(factored.toArray(1)).isEqualTo(product.toArray(1));
        assertThat(factored.getImaginary(2, 1, 0)).isEqualTo(-7);
        assertThat(List.of(factored.dot(product), product.dot(factored), factored.dot(factored)))
                .containsOnly(product.dot(product));
    }

    @Test
    void theRealEmbeddingKeepsFactors() {
        RealEmbedding embedding = RealEmbedding.of(BLOCKS);
        BlockMatrix real = embedding.embedPoint(factored);
        assertThat(real.factor(2)).isPresent();
        assertThat(listed(real)).isEqualTo(embedding.embedPoint(product));
        assertThat(listed(embedding.restorePoint(real))).isEqualTo(product);
    }

    @Test
    void aProductThatCannotBeListedIsRefusedAndStillRead() {
        double[][] ones = new double[200_000][];
        Arrays.fill(ones, new double[] {1});
        BlockMatrix x = BlockMatrix.builder(List.of(Block.semidefinite(ones.length)))
                .addFactor(0, ones)
                .build();
        assertThat(x.get(0, 3, 199_999)).isEqualTo(1);
        assertThatThrownBy(x::entryCount).isInstanceOf(TooLargeException.class).hasMessageContaining("factor");
    }

    @Test
    void aFactorMustFitItsBlock() {
        BlockMatrix.Builder x = BlockMatrix.builder(BLOCKS);
        assertThatThrownBy(() -> x.addFactor(0, new double[][] {{1}})).hasMessageContaining("scalars");
        assertThatThrownBy(() -> x.addFactor(1, new double[][] {{1}, {1, 2}}))
                .hasMessageContaining("2 rows of one length");
        assertThatThrownBy(() -> x.addFactor(1, new double[][] {{1}, {Double.NaN}}))
                .hasMessageContaining("finite");
    }

    private static BlockMatrix listed(BlockMatrix x) {
        return BlockMatrix.builder(x.blocks()).add(1, x).build();
    }
}
