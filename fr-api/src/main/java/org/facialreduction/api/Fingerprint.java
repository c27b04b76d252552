package org.facialreduction.api;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * The digest that ties a certificate to its problem. The byte stream is part of the certificate format and never
 * changes. It is big-endian: the number of blocks; a kind (0 semidefinite, 1 nonnegative, 2 free, 3 Lorentz, 4 rotated, 5 Hermitian,
 * 6 exponential, 7 its dual, 8 power, 9 its dual) and a size for each, and for a power cone the number of weights and each weight;
 * the number of constraints; C; then each Aᵢ followed by bᵢ. A matrix is its number of entries, then each entry's
 * block, row, column and value. If a block is Hermitian, each matrix is followed by its imaginary part.
 * Values take eight bytes, and all else four.
 */
final class Fingerprint {
    private final MessageDigest digest;
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 13);

    private Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform must have SHA-256", e);
        }
    }

    static String of(Problem problem) {
        Fingerprint stream = new Fingerprint();
        stream.put(problem.blocks().size());
        for (Block block : problem.blocks()) {
            stream.put(kind(block));
            stream.put(block.size());
            if (block instanceof Block.Power power) {
                stream.put(power.weights().size());
                power.weights().forEach(stream::putValue);
            }
        }
        double[] b = problem.rightHandSide();
        stream.put(b.length);
        boolean complex = RealEmbedding.of(problem.blocks()).isNeeded();
        stream.putMatrix(problem.objective(), complex);
        for (int i = 0; i < b.length; i++) {
            stream.putMatrix(problem.constraints().get(i), complex);
            stream.putValue(b[i]);
        }
        return stream.finish();
    }

    private void putMatrix(BlockMatrix matrix, boolean complex) {
        put(matrix.entryCount());
        for (int k = 0; k < matrix.entryCount(); k++) {
            put(matrix.block(k));
            put(matrix.row(k));
            put(matrix.column(k));
            putValue(matrix.value(k));
        }
        if (complex) {
            putMatrix(matrix.imaginaryPart(), false);
        }
    }

    private void put(int word) {
        withRoom().putInt(word);
    }

    private void putValue(double value) {
        withRoom().putDouble(value);
    }

    private ByteBuffer withRoom() {
        if (pending.remaining() < Double.BYTES) {
            digest.update(pending.flip());
            pending.clear();
        }
        return pending;
    }

    private String finish() {
        digest.update(pending.flip());
        return HexFormat.of().formatHex(digest.digest());
    }

    private static int kind(Block block) {
        return switch (block.kind()) {
            case SEMIDEFINITE -> 0;
            case NONNEGATIVE -> 1;
            case FREE -> 2;
            case LORENTZ -> ((Block.Lorentz) block).rotated() ? 4 : 3;
            case HERMITIAN -> 5;
            case EXPONENTIAL -> ((Block.Exponential) block).dual() ? 7 : 6;
            case POWER -> ((Block.Power) block).dual() ? 9 : 8;
        };
    }
}
