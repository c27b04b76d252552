package org.facialreduction.api;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * The digest that ties a certificate to its problem. The byte stream is part of the certificate format and never
 * changes. It is big-endian: the number of blocks; a kind (0 semidefinite, 1 nonnegative, 2 free, 3 Lorentz, 4 rotated, 5 Hermitian) and a size for each;
 * the number of constraints; C; then each Aᵢ followed by bᵢ. A matrix is its number of entries, then each entry's
 * block, row, column and value. If a block is Hermitian, each matrix is followed by its imaginary part.
 * Values take eight bytes, and all else four.
 */
final class Fingerprint {
    private final MessageDigest digest;
    private final byte[] buffer = new byte[1 << 13];
    private int used;

    private Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    static String of(Problem problem) {
        Fingerprint stream = new Fingerprint();
        stream.putInt(problem.blocks().size());
        for (Block block : problem.blocks()) {
            stream.putInt(kind(block));
            stream.putInt(block.size());
        }
        double[] b = problem.rightHandSide();
        stream.putInt(b.length);
        boolean complex = RealEmbedding.of(problem.blocks()).isNeeded();
        stream.putMatrix(problem.objective(), complex);
        for (int i = 0; i < b.length; i++) {
            stream.putMatrix(problem.constraints().get(i), complex);
            stream.putDouble(b[i]);
        }
        stream.digest.update(stream.buffer, 0, stream.used);
        return HexFormat.of().formatHex(stream.digest.digest());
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

    private void putMatrix(BlockMatrix matrix, boolean complex) {
        putInt(matrix.entryCount());
        for (int k = 0; k < matrix.entryCount(); k++) {
            putInt(matrix.block(k));
            putInt(matrix.row(k));
            putInt(matrix.column(k));
            putDouble(matrix.value(k));
        }
        if (complex) {
            putMatrix(matrix.imaginaryPart(), false);
        }
    }

    private void putDouble(double value) {
        long bits = Double.doubleToRawLongBits(value);
        putInt((int) (bits >>> 32));
        putInt((int) bits);
    }

    private void putInt(int value) {
        if (used == buffer.length) {
            digest.update(buffer);
            used = 0;
        }
        buffer[used] = (byte) (value >>> 24);
        buffer[used + 1] = (byte) (value >>> 16);
        buffer[used + 2] = (byte) (value >>> 8);
        buffer[used + 3] = (byte) value;
        used += 4;
    }
}
