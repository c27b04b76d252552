package org.facialreduction.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Serializable;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.format.Mat5WriteUtil;
import us.hebi.matlab.mat.types.AbstractArray;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** Writes a problem as SeDuMi's At, b, c and K, in a level 5 MAT-file. */
final class SedumiWriter {
    /** A variable's length is a 32-bit count of bytes. */
    private static final long MAX_BYTES = Integer.MAX_VALUE - 1024;

    private SedumiWriter() {}

    static void write(Problem problem, OutputStream stream) throws IOException {
        SedumiLayout layout = new SedumiLayout(problem.blocks());
        double[] orders = problem.blocks().stream()
                .filter(block -> !block.isDiagonal())
                .mapToDouble(Block::size)
                .toArray();
        double[] b = problem.rightHandSide();
        Struct cone = Mat5.newStruct()
                .set("f", Mat5.newScalar((double) layout.freeCount()))
                .set("l", Mat5.newScalar((double) layout.nonnegativeCount()))
                .set("s", full(1, orders.length, orders));
        MatFile file = Mat5.newMatFile()
                .addArray("At", SparseColumns.of(problem.constraints(), layout))
                .addArray("b", full(b.length, 1, b))
                .addArray("c", SparseColumns.of(List.of(problem.objective()), layout))
                .addArray("K", cone);
        // Compression would have to seek. The sink holds nothing back, and closing it would close the stream.
        Mat5.newWriter(Sinks.wrapNonSeeking(stream, 1 << 16))
                .setDeflateLevel(Deflater.NO_COMPRESSION)
                .writeMat(file);
    }

    private static Matrix full(int rows, int columns, double[] values) {
        Matrix matrix = Mat5.newMatrix(rows, columns);
        for (int k = 0; k < values.length; k++) {
            matrix.setDouble(k, values[k]);
        }
        return matrix;
    }

    /** A sparse matrix with a column for each of some matrices. mfl-core reads sparse matrices but builds none. */
    private static final class SparseColumns extends AbstractArray
            implements Mat5Serializable, Mat5Serializable.Mat5Attributes {
        private final int[] starts;
        private final int[] rows;
        private final double[] values;

        private SparseColumns(int length, int[] starts) {
            super(Mat5.dims(length, starts.length - 1));
            this.starts = starts;
            this.rows = new int[Math.max(1, starts[starts.length - 1])]; // MATLAB wants room for one entry
            this.values = new double[rows.length];
        }

        static SparseColumns of(List<BlockMatrix> matrices, SedumiLayout layout) throws IOException {
            int[] starts = new int[matrices.size() + 1];
            long count = 0;
            for (int j = 0; j < matrices.size(); j++) {
                BlockMatrix matrix = matrices.get(j);
                for (int k = 0; k < matrix.entryCount(); k++) {
                    count += matrix.row(k) == matrix.column(k) ? 1 : 2;
                }
                starts[j + 1] = (int) count;
            }
            long bytes = count * (Integer.BYTES + Double.BYTES) + (long) starts.length * Integer.BYTES;
            if (layout.length() > Integer.MAX_VALUE || bytes > MAX_BYTES) {
                throw new IOException("the problem is too large for a MAT-file; write it in SDPA's sparse format");
            }
            SparseColumns result = new SparseColumns((int) layout.length(), starts);
            for (int j = 0; j < matrices.size(); j++) {
                result.fill(j, matrices.get(j), layout);
            }
            return result;
        }

        private void fill(int column, BlockMatrix matrix, SedumiLayout layout) {
            long[] rowAndEntry = new long[starts[column + 1] - starts[column]];
            int next = 0;
            for (int k = 0; k < matrix.entryCount(); k++) {
                rowAndEntry[next++] = (layout.index(matrix.block(k), matrix.row(k), matrix.column(k)) << 32) | k;
                if (matrix.row(k) != matrix.column(k)) {
                    rowAndEntry[next++] = (layout.index(matrix.block(k), matrix.column(k), matrix.row(k)) << 32) | k;
                }
            }
            Arrays.sort(rowAndEntry);
            for (int k = 0; k < rowAndEntry.length; k++) {
                rows[starts[column] + k] = (int) (rowAndEntry[k] >>> 32);
                values[starts[column] + k] = matrix.value((int) rowAndEntry[k]);
            }
        }

        @Override
        public int getMat5Size(String name) {
            return Mat5.MATRIX_TAG_SIZE
                    + Mat5WriteUtil.computeArrayHeaderSize(name, this)
                    + Mat5Type.Int32.computeSerializedSize(rows.length)
                    + Mat5Type.Int32.computeSerializedSize(starts.length)
                    + Mat5Type.Double.computeSerializedSize(values.length);
        }

        @Override
        public void writeMat5(String name, boolean isGlobal, Sink sink) throws IOException {
            Mat5WriteUtil.writeMatrixTag(name, this, sink);
            Mat5WriteUtil.writeArrayHeader(name, isGlobal, this, sink);
            for (int[] indices : List.of(rows, starts)) {
                Mat5Type.Int32.writeTag(indices.length, sink);
                sink.writeInts(indices, 0, indices.length);
                Mat5Type.Int32.writePadding(indices.length, sink);
            }
            Mat5Type.Double.writeTag(values.length, sink);
            sink.writeDoubles(values, 0, values.length);
        }

        @Override
        public MatlabType getType() {
            return MatlabType.Sparse;
        }

        @Override
        public boolean isLogical() {
            return false;
        }

        @Override
        public boolean isComplex() {
            return false;
        }

        @Override
        public int getNzMax() {
            return rows.length;
        }

        @Override
        protected int subHashCode() {
            return Arrays.hashCode(values);
        }

        @Override
        protected boolean subEqualsGuaranteedSameClass(Object other) {
            return other instanceof SparseColumns that
                    && Arrays.equals(starts, that.starts)
                    && Arrays.equals(rows, that.rows)
                    && Arrays.equals(values, that.values);
        }

        @Override
        public void close() {}
    }
}
