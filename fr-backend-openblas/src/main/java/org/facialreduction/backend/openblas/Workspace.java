package org.facialreduction.backend.openblas;

import java.lang.ref.Cleaner;
import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.facialreduction.spi.Matrix;

/**
 * One thread's native memory, in which a kernel lays out its operands. It is reused from call to call, because touching
 * fresh pages costs more than copying into them, and is freed after its thread ends.
 */
final class Workspace implements AutoCloseable {
    /** The most doubles kept between calls: 128 MiB, enough for the eigenvectors of a matrix of order 2,300. */
    private static final long RETAINED = 1 << 24;

    /** Pages cost nothing until they are touched, so an allocation takes this many times what is asked for. */
    private static final int HEADROOM = 8;

    /** The most regions that a kernel uses. */
    private static final int REGIONS = 6;

    /** Doubles to a cache line. Regions start on one, so that results do not depend on where malloc put them. */
    private static final int LINE = 8;

    private static final Cleaner CLEANER = Cleaner.create();
    private static final ThreadLocal<Workspace> CURRENT = new ThreadLocal<>();

    private final Allocation allocation = new Allocation();
    private final Region[] regions = new Region[REGIONS];

    private Workspace() {
        for (int k = 0; k < REGIONS; k++) {
            regions[k] = new Region();
        }
    }

    /** Returns this thread's workspace, divided into regions of the given numbers of doubles. Closing ends the kernel. */
    static Workspace of(long... sizes) {
        Workspace workspace = CURRENT.get();
        if (workspace == null) {
            workspace = new Workspace();
            CLEANER.register(workspace, workspace.allocation);
            CURRENT.set(workspace);
        }
        long total = 0;
        for (long size : sizes) {
            total += wholeLines(size);
        }
        long start = workspace.allocation.reserve(total);
        for (int k = 0; k < sizes.length; k++) {
            workspace.regions[k].moveTo(start);
            start += wholeLines(sizes[k]) * Double.BYTES;
        }
        ExitGate.enter();
        return workspace;
    }

    private static long wholeLines(long doubles) {
        return (doubles + LINE - 1) / LINE * LINE;
    }

    Region region(int index) {
        return regions[index];
    }

    @Override
    public void close() {
        ExitGate.leave();
        if (allocation.capacity > RETAINED) {
            allocation.run();
        }
    }

    /** A stretch of the workspace, which OpenBLAS reads and writes in place. */
    static final class Region extends DoublePointer {
        void moveTo(long start) {
            address = start;
            position = 0;
        }

        IntPointer asInts() {
            return new IntPointer(this);
        }

        /** Copies a matrix in. */
        Region write(Matrix a) {
            put(a.data(), 0, a.data().length);
            return this;
        }

        /** Copies in the tile of a matrix whose first entry is (row, column). */
        void write(Matrix a, int row, int rows, int column, int columns) {
            if (rows == a.rows()) {
                put(a.data(), column * rows, rows * columns);
                return;
            }
            for (int j = 0; j < columns; j++) {
                position = (long) j * rows;
                put(a.data(), row + (column + j) * a.rows(), rows);
            }
            position = 0;
        }

        /** Copies out to the tile of a matrix whose first entry is (row, column). */
        void read(Matrix a, int row, int rows, int column, int columns) {
            if (rows == a.rows()) {
                get(a.data(), column * rows, rows * columns);
                return;
            }
            for (int j = 0; j < columns; j++) {
                position = (long) j * rows;
                get(a.data(), row + (column + j) * a.rows(), rows);
            }
            position = 0;
        }

        Matrix read(int rows, int columns) {
            return Matrix.wrap(rows, columns, read(rows * columns));
        }

        double[] read(int length) {
            double[] values = new double[length];
            get(values, 0, length);
            return values;
        }

        Matrix readLowerTriangle(int order) {
            double[] data = read(order * order);
            for (int j = 1; j < order; j++) {
                Arrays.fill(data, j * order, j * order + j, 0);
            }
            return Matrix.wrap(order, order, data);
        }

        /** Copies in the lower triangle of a square matrix. */
        Region writeLowerTriangle(Matrix a) {
            for (int j = 0, n = a.rows(); j < n; j++) {
                position = (long) j * n + j;
                put(a.data(), j * n + j, n - j);
            }
            position = 0;
            return this;
        }

        /** Copies out to the lower triangle of a square matrix. */
        void readLowerTriangle(Matrix a) {
            for (int j = 0, n = a.rows(); j < n; j++) {
                position = (long) j * n + j;
                get(a.data(), j * n + j, n - j);
            }
            position = 0;
        }

        /** Copies out the upper triangle of the leading square of a matrix with the given number of rows. */
        Matrix readUpperTriangle(int rows, int order) {
            Matrix upper = Matrix.zeros(order, order);
            for (int j = 0; j < order; j++) {
                position = (long) j * rows;
                get(upper.data(), j * order, j + 1);
            }
            position = 0;
            return upper;
        }
    }

    /** The memory itself; running it frees it. */
    private static final class Allocation implements Runnable {
        private Pointer memory = new Pointer();
        private long capacity;

        /** Returns the aligned address of at least so many doubles. */
        long reserve(long doubles) {
            if (doubles > capacity) {
                run();
                long wanted = Math.max(doubles, Math.min(HEADROOM * doubles, RETAINED));
                Pointer allocated = Pointer.malloc((wanted + LINE) * Double.BYTES);
                if (allocated == null) {
                    throw new OutOfMemoryError(
                            "cannot allocate " + ((wanted * Double.BYTES) >> 20) + " MiB of native memory");
                }
                memory = allocated;
                capacity = wanted;
            }
            long line = (long) LINE * Double.BYTES;
            return (memory.address() + line - 1) & -line;
        }

        @Override
        public void run() {
            Pointer.free(memory);
            memory = new Pointer();
            capacity = 0;
        }
    }
}
