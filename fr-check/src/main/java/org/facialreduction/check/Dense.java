package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** The checker's own dense arithmetic. A block of scalars is held as one row. */
final class Dense {
    private static final double ROOT_TWO = Math.sqrt(2);

    private Dense() {}

    static Matrix[] zeros(List<Block> blocks) {
        Matrix[] result = new Matrix[blocks.size()];
        Arrays.setAll(
                result,
                b -> Matrix.zeros(Cone.of(blocks.get(b)).height(), blocks.get(b).size()));
        return result;
    }

    /** Adds factor·DAD. */
    static void addData(Matrix[] sum, double factor, BlockMatrix a, Units units) {
        for (int k = 0; factor != 0 && k < a.entryCount(); k++) {
            add(sum[a.block(k)], a.row(k), a.column(k), factor * units.scaled(a, k));
        }
    }

    /** Returns D(C − A*(y))D. */
    static Matrix[] slack(Problem problem, SparseVector y, Units units) {
        Matrix[] z = zeros(problem.blocks());
        addData(z, 1, problem.objective(), units);
        for (int e = 0; e < y.entryCount(); e++) {
            addData(z, -y.value(e), problem.constraints().get(y.index(e)), units);
        }
        return z;
    }

    /** Returns the size of the terms of A*(y). */
    static double size(SparseVector y, Units units) {
        double size = 0;
        for (int e = 0; e < y.entryCount(); e++) {
            size = Math.hypot(size, y.value(e) * units.norm(y.index(e)));
        }
        return size;
    }

    /** Returns D⁻¹XD⁻¹. */
    static Matrix[] ofVariable(BlockMatrix x, Units units) {
        Matrix[] result = zeros(x.blocks());
        for (int k = 0; k < x.entryCount(); k++) {
            int b = x.block(k);
            add(result[b], x.row(k), x.column(k), x.value(k) / units.scale(b, x.row(k)) / units.scale(b, x.column(k)));
        }
        return result;
    }

    /** Adds to entry (i, j) and its mirror image. */
    static void add(Matrix block, int i, int j, double value) {
        if (i == j) {
            block.data()[block.rows() == 1 ? i : i + i * block.rows()] += value;
        } else {
            block.data()[i + j * block.rows()] += value;
            block.data()[j + i * block.rows()] += value;
        }
    }

    /** Gives a number for each stored entry of a matrix. */
    interface ByEntry {
        double at(BlockMatrix a, int entry);
    }

    /** Returns the inner product of a row with X in balanced units. In its terms, X has the given magnitudes. */
    static Sum product(Units units, int row, Matrix[] x, ByEntry magnitude) {
        BlockMatrix a = units.row(row);
        IntPredicate roundOff = units.roundOff(row);
        Sum sum = new Sum();
        for (int k = 0; k < a.entryCount(); k++) {
            double weight = (a.row(k) == a.column(k) ? 1 : 2) * units.scaled(a, k);
            sum.add(weight * at(x, a, k), Math.abs(weight) * magnitude.at(a, k), roundOff.test(k));
        }
        return sum;
    }

    /** Returns ⟨DAD, X⟩. */
    static double dot(BlockMatrix a, Matrix[] x, Units units) {
        double sum = 0;
        for (int k = 0; k < a.entryCount(); k++) {
            sum += (a.row(k) == a.column(k) ? 1 : 2) * units.scaled(a, k) * at(x, a, k);
        }
        return sum;
    }

    static Matrix of(Basis basis) {
        Matrix matrix = Matrix.zeros(basis.rows(), basis.columns());
        for (int k = 0; k < basis.entryCount(); k++) {
            matrix.set(basis.row(k), basis.column(k), basis.value(k));
        }
        return matrix;
    }

    static Matrix map(Matrix a, DoubleUnaryOperator function) {
        double[] data = new double[a.data().length];
        Arrays.setAll(data, k -> function.applyAsDouble(a.data()[k]));
        return Matrix.wrap(a.rows(), a.columns(), data);
    }

    /** Returns the Frobenius norm. */
    static double norm(BlockMatrix a) {
        return norm(a, a::value);
    }

    /** Returns the Frobenius norm of the matrix that has other values in the same places. */
    static double norm(BlockMatrix a, IntToDoubleFunction values) {
        double[] weighted = new double[a.entryCount()];
        for (int k = 0; k < weighted.length; k++) {
            weighted[k] = (a.row(k) == a.column(k) ? 1 : ROOT_TWO) * values.applyAsDouble(k);
        }
        return norm(Matrix.wrap(1, weighted.length, weighted));
    }

    /** Returns X where A has a stored entry. */
    static double at(Matrix[] x, BlockMatrix a, int entry) {
        Matrix block = x[a.block(entry)];
        return block.rows() == 1 ? block.get(0, a.column(entry)) : block.get(a.column(entry), a.row(entry));
    }

    /** Returns the Frobenius norm, without overflow or underflow. */
    static double norm(Matrix... blocks) {
        double sum = sumOfSquares(blocks, 1);
        double scale = sum < 0x1p-900 ? 0x1p600 : sum > 0x1p900 ? 0x1p-600 : 1;
        return Math.sqrt(scale == 1 ? sum : sumOfSquares(blocks, scale)) / scale;
    }

    private static double sumOfSquares(Matrix[] blocks, double scale) {
        double sum = 0;
        for (Matrix block : blocks) {
            for (double value : block.data()) {
                sum += (scale * value) * (scale * value);
            }
        }
        return sum;
    }

    /** Returns a + factor·b. */
    static Matrix[] plus(Matrix[] a, double factor, Matrix[] b) {
        Matrix[] result = new Matrix[a.length];
        for (int p = 0; p < a.length; p++) {
            result[p] = a[p].copy();
            double[] sum = result[p].data();
            double[] term = b[p].data();
            for (int k = 0; k < sum.length; k++) {
                sum[k] += factor * term[k];
            }
        }
        return result;
    }

    static Matrix times(Backend backend, Matrix a, Backend.Form form, Matrix b) {
        Matrix result = Matrix.zeros(form == Backend.Form.PLAIN ? a.rows() : a.columns(), b.columns());
        backend.multiply(a, form, b, Backend.Form.PLAIN, result);
        return result;
    }

    /** Returns a/b, and 0 for 0/0. */
    static double ratio(double a, double b) {
        return a == 0 ? 0 : a / b;
    }

    static double[] vector(int size, IntToDoubleFunction entry) {
        double[] vector = new double[size];
        Arrays.setAll(vector, entry);
        return vector;
    }

    /** Returns the inner product of so many entries of two arrays, each from a place on. */
    static double dot(double[] a, int first, double[] b, int second, int count) {
        double sum = 0;
        for (int t = 0; t < count; t++) {
            sum += a[first + t] * b[second + t];
        }
        return sum;
    }
}
