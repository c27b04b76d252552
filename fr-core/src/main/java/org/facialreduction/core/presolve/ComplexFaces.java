package org.facialreduction.core.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Witness;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/**
 * Gives the faces of an embedded Hermitian block the bases that are embeddings themselves. The reducer knows nothing of
 * i: its faces are closed under multiplication by it, as the data are, but its bases are any.
 */
final class ComplexFaces {
    /** The dense matrices of a basis's size that its echelon form takes. */
    private static final int COPIES = 3;

    private final Kernels kernels;
    private final RealEmbedding embedding;
    private final List<Block> cones;
    private final boolean exact;

    /** By cone block: the map from the reducer's coordinates on the current face to the new ones. */
    private final Map<Integer, Matrix> coordinates = new HashMap<>();

    /** Takes the problem's embedding, and whether the chain to come was checked exactly. */
    ComplexFaces(Kernels kernels, RealEmbedding embedding, boolean exact) {
        this.kernels = kernels;
        this.embedding = embedding;
        this.cones = embedding.blocks().stream().filter(Block::isCone).toList();
        this.exact = exact;
    }

    /**
     * Returns one side's certificate with those bases. It is still the real problem's, and has to be checked again.
     *
     * @throws IllegalArgumentException if a face is plainly not closed under multiplication by i
     */
    Certificate rebase(Certificate real) {
        List<Certificate.Step> chain = new ArrayList<>();
        for (Certificate.Step step : real.chain()) {
            Map<Integer, Basis> shrunk = new HashMap<>();
            step.kernels().forEach((cone, kernel) -> shrunk.put(cone, isComplex(cone) ? follow(cone, kernel) : kernel));
            chain.add(new Certificate.Step(symmetrised(step.exposingVector()), shrunk));
        }
        List<Basis> bases = new ArrayList<>();
        for (Basis basis : real.face().bases()) {
            bases.add(isComplex(bases.size()) ? rebase(basis) : basis);
        }
        return new Certificate(
                real.problem(),
                real.side(),
                real.status(),
                chain,
                new Face(bases),
                real.interiorPoint().map(this::symmetrised),
                real.substitution(),
                real.before(),
                real.after(),
                real.reading());
    }

    private boolean isComplex(int cone) {
        return cones.get(cone) instanceof Block.Hermitian;
    }

    private Basis follow(int cone, Basis kernel) {
        Matrix before = coordinates.get(cone);
        if (before == null && selectsComponents(kernel)) {
            return kernel;
        }
        Matrix span = before == null ? dense(kernel) : kernels.times(before, dense(kernel));
        ComplexEchelon echelon = new ComplexEchelon(kernels, span, Vectors.range(0, span.rows() / 2));
        coordinates.put(cone, Matrices.select(span, echelon.pivotRows(), Vectors.range(0, span.columns())));
        return RealEmbedding.embed(echelon.basis(exact));
    }

    /** The pivots are among the reducer's, which keep the constraints sparse. */
    private Basis rebase(Basis face) {
        if (face.columns() == face.rows()) {
            return Basis.identity(face.rows());
        }
        if (selectsComponents(face)) {
            return face;
        }
        int[] candidates = Arrays.stream(face.pivots().orElseThrow())
                .map(row -> row / 2)
                .distinct()
                .toArray();
        return RealEmbedding.embed(new ComplexEchelon(kernels, dense(face), candidates).basis(exact));
    }

    /** Returns whether a basis picks whole components, in order. It is then an embedding, and need not be made dense. */
    private static boolean selectsComponents(Basis basis) {
        int[] rows = basis.pivots().orElse(new int[0]);
        return basis.entryCount() == basis.columns()
                && rows.length == basis.columns()
                && rows.length % 2 == 0
                && IntStream.range(0, rows.length)
                        .allMatch(j -> j % 2 == 1
                                ? rows[j] == rows[j - 1] + 1
                                : rows[j] % 2 == 0 && (j == 0 || rows[j] > rows[j - 1]));
    }

    private static Matrix dense(Basis basis) {
        if (basis.columns() % 2 != 0) {
            throw new IllegalArgumentException("a face of a Hermitian block has the odd real rank " + basis.columns());
        }
        Heap.require((double) COPIES * Double.BYTES * basis.rows() * basis.columns(), "a face of a Hermitian block");
        return Matrices.of(basis);
    }

    private Witness symmetrised(Witness witness) {
        return witness instanceof BlockMatrix x ? embedding.embedPoint(embedding.restorePoint(x)) : witness;
    }
}
