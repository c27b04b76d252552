package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;

/**
 * Sparse Gaussian elimination without rounding: A = L U, where U has one row for each independent row of A.
 *
 * <p>Rows are taken in the order given, so a row is dependent if it is a combination of those before it. Pivots are
 * large within their rows, so that a small change of the right-hand side moves a solution little.
 */
public final class Elimination {
    /** A pivot may be this much of its row's largest entry, which leaves room to choose one that causes little fill. */
    private static final double PIVOT_THRESHOLD = 0.25;

    private final int columns;

    /** For each row of A, its coefficients on the earlier rows of U. */
    private final List<ExactVector> lower = new ArrayList<>();

    private final List<Step> upper = new ArrayList<>();

    /** For each column, the row of U that has its pivot there, or −1. */
    private final int[] stepOfColumn;

    private final BitSet independent = new BitSet();

    /** The work on the current row. */
    private long words;

    /** A row of U, the row of A that it came from, and the column of its pivot. */
    private record Step(ExactVector row, int source, int column) {}

    private Elimination(int columns) {
        this.columns = columns;
        this.stepOfColumn = new int[columns];
        Arrays.fill(stepOfColumn, -1);
    }

    /** Factors the matrix with these rows. */
    public static Elimination of(List<ExactVector> rows, int columns) {
        return of(rows, columns, work -> {});
    }

    /** Factors the matrix with these rows. After each, a checkpoint is told the work that it took, as the squared lengths in 32-bit words of the entries that were formed; it may throw to give up. */
    public static Elimination of(List<ExactVector> rows, int columns, LongConsumer checkpoint) {
        int[] uses = new int[columns];
        for (ExactVector row : rows) {
            for (int k = 0; k < row.size(); k++) {
                uses[row.index(k)]++;
            }
        }
        Elimination elimination = new Elimination(columns);
        Rational[] work = ExactVector.zeros(columns);
        for (ExactVector row : rows) {
            elimination.words = 0;
            elimination.append(row, work, uses);
            checkpoint.accept(elimination.words);
        }
        return elimination;
    }

    /** Factors the matrix, unless that takes more than so much of that work. */
    static Optional<Elimination> within(double allowed, List<ExactVector> rows, int columns, Runnable checkpoint) {
        double[] spent = {0};
        try {
            return Optional.of(of(rows, columns, work -> {
                checkpoint.run();
                spent[0] += (double) work;
                if (spent[0] > allowed) {
                    throw new ArithmeticException("the elimination takes too long");
                }
            }));
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    private void append(ExactVector row, Rational[] work, int[] uses) {
        BitSet touched = new BitSet();
        BitSet pending = new BitSet();
        scatter(row, Rational.ONE, work, touched, pending);
        ExactVector.Builder multipliers = new ExactVector.Builder();
        for (int s = pending.nextSetBit(0); s >= 0; s = pending.nextSetBit(s + 1)) {
            Step step = upper.get(s);
            if (work[step.column].signum() != 0) {
                Rational multiplier = work[step.column].dividedBy(step.row.at(step.column));
                multipliers.add(s, multiplier);
                scatter(step.row, multiplier.negate(), work, touched, pending);
            }
        }
        ExactVector.Builder remainder = new ExactVector.Builder();
        for (int j = touched.nextSetBit(0); j >= 0; j = touched.nextSetBit(j + 1)) {
            remainder.add(j, work[j]);
            work[j] = Rational.ZERO;
        }
        ExactVector rest = remainder.build();
        if (rest.size() > 0) {
            int column = pivot(rest, uses);
            stepOfColumn[column] = upper.size();
            independent.set(lower.size());
            upper.add(new Step(rest, lower.size(), column));
        }
        lower.add(multipliers.build());
    }

    private void scatter(ExactVector row, Rational factor, Rational[] work, BitSet touched, BitSet pending) {
        row.addTo(work, factor);
        for (int k = 0; k < row.size(); k++) {
            long length = 1L + work[row.index(k)].bitLength() / Integer.SIZE;
            words += length * length;
            touched.set(row.index(k));
            if (stepOfColumn[row.index(k)] >= 0) {
                pending.set(stepOfColumn[row.index(k)]);
            }
        }
    }

    /** Among the large entries, returns the column that the fewest rows use, and then the shortest fraction. */
    private static int pivot(ExactVector row, int[] uses) {
        double[] sizes = new double[row.size()];
        double largest = 0;
        for (int k = 0; k < sizes.length; k++) {
            sizes[k] = Math.abs(row.value(k).doubleValue());
            largest = Math.max(largest, sizes[k]);
        }
        int best = 0;
        long least = Long.MAX_VALUE;
        for (int k = 0; k < sizes.length; k++) {
            long cost = (long) uses[row.index(k)] << Integer.SIZE | row.value(k).bitLength();
            if (sizes[k] >= PIVOT_THRESHOLD * largest && cost < least) {
                best = k;
                least = cost;
            }
        }
        return row.index(best);
    }

    /** Returns the rank. */
    public int rank() {
        return upper.size();
    }

    /** Returns the rows that are no combination of earlier ones, in increasing order. */
    public int[] independentRows() {
        return independent.stream().toArray();
    }

    /** Returns the columns without a pivot, in increasing order: the unknowns that a solution may choose. */
    public int[] freeColumns() {
        return IntStream.range(0, columns).filter(j -> stepOfColumn[j] < 0).toArray();
    }

    /**
     * Returns a basis of the c with cᵀA = 0: one for each dependent row, which has the coefficient 1 and is the last
     * entry. The other entries are on independent rows.
     */
    public List<ExactVector> relations() {
        List<ExactVector> relations = new ArrayList<>();
        for (int i = independent.nextClearBit(0); i < lower.size(); i = independent.nextClearBit(i + 1)) {
            Rational[] onUpper = lower.get(i).dense(rank());
            ExactVector.Builder relation = new ExactVector.Builder().add(i, Rational.ONE);
            for (int s = rank() - 1; s >= 0; s--) {
                Rational coefficient = onUpper[s].negate();
                relation.add(upper.get(s).source, coefficient);
                lower.get(upper.get(s).source).addTo(onUpper, coefficient);
            }
            relations.add(relation.build());
        }
        return relations;
    }

    /** Returns a basis of the x with A x = 0: one for each free column, which is 1 there and 0 in the other free ones. */
    public List<ExactVector> kernel() {
        List<ExactVector> kernel = new ArrayList<>();
        Rational[] zero = ExactVector.zeros(rank());
        for (int j : freeColumns()) {
            Rational[] x = ExactVector.zeros(columns);
            x[j] = Rational.ONE;
            kernel.add(ExactVector.of(substituteBack(zero, x)));
        }
        return kernel;
    }

    /** Returns the x with A x = b that is zero in the free columns, or nothing if the equations contradict each other. */
    public Optional<Rational[]> solve(Rational[] b) {
        return solve(b, ExactVector.zeros(columns));
    }

    /** Returns the x with A x = b that agrees with a guess in the free columns, or nothing if there is no such x. */
    public Optional<Rational[]> solve(Rational[] b, Rational[] guess) {
        Rational[] c = new Rational[rank()];
        int s = 0;
        for (int i = 0; i < lower.size(); i++) {
            Rational rest = b[i].minus(lower.get(i).dot(c));
            if (independent.get(i)) {
                c[s++] = rest;
            } else if (rest.signum() != 0) {
                return Optional.empty();
            }
        }
        return Optional.of(substituteBack(c, guess.clone()));
    }

    /** Overwrites the pivot columns of x so that U x = c. */
    private Rational[] substituteBack(Rational[] c, Rational[] x) {
        for (int s = rank() - 1; s >= 0; s--) {
            Step step = upper.get(s);
            x[step.column] = Rational.ZERO;
            x[step.column] = c[s].minus(step.row.dot(x)).dividedBy(step.row.at(step.column));
        }
        return x;
    }
}
