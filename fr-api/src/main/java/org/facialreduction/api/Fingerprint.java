package org.facialreduction.api;

/**
 * The digest that ties a certificate to its problem. The byte stream is part of the certificate format and never
 * changes. It is big-endian: the number of blocks; a kind (0 semidefinite, 1 nonnegative, 2 free, 3 Lorentz, 4 rotated, 5 Hermitian) and a size for each;
 * the number of constraints; C; then each Aᵢ followed by bᵢ. A matrix is its number of entries, then each entry's
 * block, row, column and value. If a block is Hermitian, each matrix is followed by its imaginary part.
 * Values take eight bytes, and all else four.
 */
final class Fingerprint {
    private Fingerprint() {}

    static String of(Problem problem) {
        Sha256 stream = new Sha256();
        stream.put(problem.blocks().size());
        for (Block block : problem.blocks()) {
            stream.put(kind(block));
            stream.put(block.size());
        }
        double[] b = problem.rightHandSide();
        stream.put(b.length);
        boolean complex = RealEmbedding.of(problem.blocks()).isNeeded();
        putMatrix(stream, problem.objective(), complex);
        for (int i = 0; i < b.length; i++) {
            putMatrix(stream, problem.constraints().get(i), complex);
            stream.putLong(Double.doubleToRawLongBits(b[i]));
        }
        return stream.finish();
    }

    private static int kind(Block block) {
        if (block instanceof Block.Lorentz lorentz) {
            return lorentz.rotated() ? 4 : 3;
        }
        if (block instanceof Block.Hermitian) {
            return 5;
        }
        return !block.isDiagonal() ? 0 : block.isCone() ? 1 : 2;
    }

    private static void putMatrix(Sha256 stream, BlockMatrix matrix, boolean complex) {
        stream.put(matrix.entryCount());
        for (int k = 0; k < matrix.entryCount(); k++) {
            stream.put(matrix.block(k));
            stream.put(matrix.row(k));
            stream.put(matrix.column(k));
            stream.putLong(Double.doubleToRawLongBits(matrix.value(k)));
        }
        if (complex) {
            putMatrix(stream, matrix.imaginaryPart(), false);
        }
    }
}
