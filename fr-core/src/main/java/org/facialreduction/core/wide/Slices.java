package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.Arrays;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * An exact product of integer matrices, made of the backend's products of doubles (after Ozaki, Ogita, Oishi and Rump, 2012).
 * Each entry is cut into slices so short that no sum of their products is rounded.
 */
final class Slices {
    private static final int SIGNIFICAND = 53;

    /** The product is formed in panels of about this many entries. */
    private static final int PANEL = 1 << 14;

    /** In units of the {@link Budget}: an entry's way in or out, each of its slices, and a multiplication by the backend. */
    private static final double PER_ENTRY = 100;

    private static final double PER_SLICE = 10;
    private static final double PER_MULTIPLICATION = 0.1;
    private static final double PER_CALL = 5e3;

    private final IntegerMatrix a;
    private final IntegerMatrix b;
    private final int width;
    private final int ofA;
    private final int ofB;

    /** Takes each factor with the binary digits of its longest entry. */
    Slices(IntegerMatrix a, int bitsOfA, IntegerMatrix b, int bitsOfB) {
        this.a = a;
        this.b = b;
        width = (SIGNIFICAND - (Integer.SIZE - Integer.numberOfLeadingZeros(a.columns()))) / 2;
        ofA = bitsOfA / width + 1;
        ofB = bitsOfB / width + 1;
    }

    double work() {
        double results = (double) a.rows() * b.columns();
        return (double) a.rows() * a.columns() * (PER_ENTRY + PER_SLICE * ofA)
                + (double) b.rows() * b.columns() * (PER_ENTRY + PER_SLICE * ofB)
                + results * (PER_ENTRY + PER_SLICE * (ofA + ofB) + ofA * ofB * (1 + PER_MULTIPLICATION * a.columns()))
                + PER_CALL * ofB;
    }

    IntegerMatrix product(Kernels kernels) {
        int m = a.rows();
        Matrix[] slices = cut(a, 0, a.columns(), ofA);
        Matrix stacked = Matrix.zeros(ofA * m, a.columns());
        for (int s = 0; s < ofA; s++) {
            for (int j = 0; j < a.columns(); j++) {
                System.arraycopy(slices[s].data(), j * m, stacked.data(), (j * ofA + s) * m, m);
            }
        }
        BigInteger[][] product = new BigInteger[m][b.columns()];
        for (int from = 0, step = 1 + PANEL / m; from < b.columns(); from += step) {
            int count = Math.min(step, b.columns() - from);
            long[][] sums = panel(kernels, stacked, cut(b, from, count, ofB));
            for (int k = 0; k < m * count; k++) {
                product[k % m][from + k / m] = join(sums, k);
            }
        }
        return new IntegerMatrix(m, b.columns(), (i, j) -> product[i][j]);
    }

    /** Returns, for each power of the slices' base, its coefficients in some columns of the product. */
    private long[][] panel(Kernels kernels, Matrix stacked, Matrix[] right) {
        int m = a.rows();
        int count = right[0].columns();
        long[][] sums = new long[ofA + ofB - 1][m * count];
        Matrix result = Matrix.zeros(stacked.rows(), count);
        for (int t = 0; t < ofB; t++) {
            kernels.backend().multiply(stacked, Backend.Form.PLAIN, right[t], Backend.Form.PLAIN, result);
            for (int j = 0; j < count; j++) {
                for (int s = 0; s < ofA; s++) {
                    add(result.data(), (j * ofA + s) * m, sums[s + t], j * m, m);
                }
            }
        }
        return sums;
    }

    private static void add(double[] terms, int from, long[] sums, int to, int count) {
        for (int i = 0; i < count; i++) {
            sums[to + i] += (long) terms[from + i];
        }
    }

    /** Returns the slices of some columns, the least significant first. Each has its entry's sign. */
    private Matrix[] cut(IntegerMatrix matrix, int from, int count, int number) {
        Matrix[] slices = new Matrix[number];
        Arrays.setAll(slices, s -> Matrix.zeros(matrix.rows(), count));
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < matrix.rows(); i++) {
                BigInteger x = matrix.get(i, from + j);
                if (x.signum() != 0) {
                    cut(x, slices, i + j * matrix.rows());
                }
            }
        }
        return slices;
    }

    private void cut(BigInteger x, Matrix[] slices, int place) {
        byte[] bytes = x.abs().toByteArray();
        long buffer = 0;
        int held = 0;
        int next = bytes.length - 1;
        for (int s = 0; s < slices.length && (next >= 0 || buffer != 0); s++) {
            for (; held < width && next >= 0; held += Byte.SIZE) {
                buffer |= (bytes[next--] & 0xFFL) << held;
            }
            slices[s].data()[place] = (double) (x.signum() * (buffer & ((1L << width) - 1)));
            buffer >>>= width;
            held -= width;
        }
    }

    /** Adds up one entry's coefficients, with carries, in two's complement. */
    private BigInteger join(long[][] sums, int place) {
        byte[] bytes = new byte[(sums.length * width + Long.SIZE) / Byte.SIZE];
        long carry = 0;
        long buffer = 0;
        int held = 0;
        for (int s = 0, next = bytes.length - 1; next >= 0; s++) {
            carry += s < sums.length ? sums[s][place] : 0;
            buffer |= (carry & ((1L << width) - 1)) << held;
            carry >>= width;
            for (held += width; held >= Byte.SIZE && next >= 0; held -= Byte.SIZE) {
                bytes[next--] = (byte) buffer;
                buffer >>>= Byte.SIZE;
            }
        }
        return new BigInteger(bytes);
    }
}
