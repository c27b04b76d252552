package org.facialreduction.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.jspecify.annotations.Nullable;

/**
 * A problem's numbers as fractions: those that were written, or what exact transforms make of them. A row is formed when
 * it is first asked for. Row m is the objective.
 */
final class ExactProblem {
    /** An entry on or above the diagonal. */
    record Entry(int block, int row, int column, Rational value) {}

    /** A matrix and its right-hand side. */
    record Row(List<Entry> entries, Rational value) {}

    /** A combination of rows, with each block that it touches held as its {@link Cone} says. */
    record Combination(Map<Integer, RationalMatrix> blocks, Rational value) {}

    /** More numbers are long than rational data would have. */
    static final class NotRational extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** With more long numbers than this, the data are taken for rounded and exact arithmetic is given up. */
    private static final int MOST_LONG_NUMBERS = 100_000;

    /** A fraction with more binary digits than this is long. */
    private static final int SHORT = 50;

    final List<Block> blocks;
    final Cone[] cones;
    final int rowCount;

    /** The last y that was itself proved interior, so that its slack need not be factorised again. */
    @Nullable
    SparseVector interior;

    private final IntFunction<Row> source;
    private final Supplier<Problem> rounding;
    private final Map<Integer, Row> rows = new HashMap<>();
    private @Nullable Problem nearest;
    private @Nullable IntegerProblem integers;

    private ExactProblem(List<Block> blocks, int rowCount, IntFunction<Row> source, Supplier<Problem> rounding) {
        this.blocks = blocks;
        this.cones = blocks.stream().map(Cone::of).toArray(Cone[]::new);
        this.rowCount = rowCount;
        this.source = source;
        this.rounding = rounding;
    }

    /** Returns the numbers as written. Unless they are all there is to go by, long ones are read only up to a point. */
    static ExactProblem of(Problem problem, Certificate.Reading reading) {
        Reader reader = new Reader(reading);
        double[] b = problem.rightHandSide();
        return new ExactProblem(
                problem.blocks(),
                b.length,
                i -> i < b.length
                        ? new Row(
                                entries(problem.constraints().get(i), reader::read),
                                problem.rightHandSideFraction(i).orElseGet(() -> reader.read(b[i])))
                        : new Row(entries(problem.objective(), reader::read), Rational.ZERO),
                () -> problem);
    }

    private static final class Reader {
        private final Certificate.Reading reading;
        private final Map<Double, Rational> known = new HashMap<>();
        private int allowed;

        Reader(Certificate.Reading reading) {
            this.reading = reading;
            allowed = reading.accuracy().orElse(1) == 0 ? Integer.MAX_VALUE : MOST_LONG_NUMBERS;
        }

        Rational read(double x) {
            return x == 1 ? Rational.ONE : x == (int) x ? Rational.asWritten(x) : known.computeIfAbsent(x, this::first);
        }

        private Rational first(double x) {
            Rational value = reading.exact(x);
            if (value.bitLength() > SHORT && --allowed < 0) {
                throw new NotRational();
            }
            return value;
        }
    }

    /** Returns the entries of a witness, which are taken as written and never guessed at. */
    static List<Entry> entries(BlockMatrix witness) {
        return entries(witness, Rational::asWritten);
    }

    private static List<Entry> entries(BlockMatrix a, DoubleFunction<Rational> read) {
        List<Entry> entries = new ArrayList<>(a.entryCount());
        for (int k = 0; k < a.entryCount(); k++) {
            entries.add(new Entry(
                    a.block(k), a.row(k), a.column(k), a.isFraction(k) ? a.exactValue(k) : read.apply(a.value(k))));
        }
        return entries;
    }

    Row row(int i) {
        return rows.computeIfAbsent(i, source::apply);
    }

    /** Returns A*(y) and bᵀy; or as a slack, C − A*(y). */
    Combination combine(SparseVector y, boolean slack) {
        Map<Integer, RationalMatrix> blocks = slack ? blocks(row(rowCount).entries) : new HashMap<>();
        List<Row> used = IntStream.range(0, y.entryCount())
                .mapToObj(e -> row(y.index(e)))
                .toList();
        Rational value = Rational.ZERO;
        for (int e = 0; e < y.entryCount(); e++) {
            Rational weight = slack ? y.exactValue(e).negate() : y.exactValue(e);
            add(weight, used.get(e).entries, blocks);
            value = value.plus(weight.times(used.get(e).value));
        }
        return new Combination(blocks, value);
    }

    Map<Integer, RationalMatrix> blocks(List<Entry> entries) {
        Map<Integer, RationalMatrix> blocks = new HashMap<>();
        add(Rational.ONE, entries, blocks);
        return blocks;
    }

    private void add(Rational weight, List<Entry> entries, Map<Integer, RationalMatrix> blocks) {
        int current = -1;
        RationalMatrix block = new RationalMatrix(0, 0);
        for (Entry entry : entries) {
            if (entry.block != current) {
                current = entry.block;
                block = blocks.computeIfAbsent(current, this::zero);
            }
            Rational value = entry.value.times(weight);
            block.add(block.rowCount() == 1 ? 0 : entry.row, entry.column, value);
            if (entry.row != entry.column) {
                block.add(entry.column, entry.row, value);
            }
        }
    }

    RationalMatrix zero(int block) {
        return new RationalMatrix(cones[block].height(), cones[block].size());
    }

    /** Returns the function that gives each row's inner product with a matrix. */
    IntFunction<Rational> products(BlockMatrix x) {
        Map<List<Integer>, Rational> values = new HashMap<>();
        return i -> {
            Rational sum = Rational.ZERO;
            for (Entry a : row(i).entries) {
                if (x.get(a.block, a.row, a.column) != 0) {
                    if (values.isEmpty()) {
                        entries(x).forEach(e -> values.put(List.of(e.block, e.row, e.column), e.value));
                    }
                    Rational term =
                            a.value.times(values.getOrDefault(List.of(a.block, a.row, a.column), Rational.ZERO));
                    sum = sum.plus(a.row == a.column ? term : term.plus(term));
                }
            }
            return sum;
        };
    }

    /** Returns the problem whose numbers are the doubles nearest to these, and zero only where these are. */
    Problem nearest() {
        if (nearest == null) {
            nearest = rounding.get();
        }
        return nearest;
    }

    /** Returns whether the problem is small enough for its points to be checked in integers. */
    boolean affordsIntegers() {
        double entries = nearest().objective().entryCount();
        for (BlockMatrix row : nearest().constraints()) {
            entries += row.entryCount();
        }
        double products = 0;
        for (Cone cone : cones) {
            products += Math.pow(cone.height(), 2) * cone.size() / 6;
        }
        return entries <= Limits.LONG_ENTRIES && products <= Limits.LONG_PRODUCTS;
    }

    IntegerProblem integers() {
        if (integers == null) {
            integers = new IntegerProblem(this);
        }
        return integers;
    }

    /** Returns the problem with every number as a fraction, or as a double that is that number as written. */
    Problem withFractions() {
        Problem.Builder builder = Problem.builder(blocks);
        for (int i = 0; i <= rowCount; i++) {
            BlockMatrix.Builder matrix = builder.matrix();
            row(i).entries.forEach(e -> matrix.add(e.block, e.row, e.column, e.value));
            if (i < rowCount) {
                builder.constrain(matrix.build(), row(i).value);
            } else {
                builder.minimize(matrix.build());
            }
        }
        return builder.build();
    }

    ExactProblem merged(Transform.Merge merge) {
        Renumbering to = Renumbering.of(blocks, merge);
        return new ExactProblem(
                to.blocks,
                rowCount,
                i -> new Row(
                        row(i).entries.stream()
                                .filter(e -> to.keeps(e.block, e.row, e.column))
                                .map(e -> new Entry(
                                        to.block(e.block, e.row),
                                        to.index(e.block, e.row),
                                        to.index(e.block, e.column),
                                        e.value))
                                .toList(),
                        row(i).value),
                () -> Replay.merged(nearest(), merge));
    }

    ExactProblem without(Transform.Redundancy redundancy) {
        RedundancyCheck change = new RedundancyCheck(blocks, redundancy);
        return new ExactProblem(
                blocks,
                rowCount,
                i -> new Row(
                        row(i).entries.stream()
                                .filter(e -> change.keeps(e.block, e.row, e.column))
                                .toList(),
                        row(i).value),
                () -> Replay.without(nearest(), redundancy));
    }

    /** Returns the problem without one side's constants. That side's points are then its rays. */
    ExactProblem homogeneous(Side side) {
        Problem.Builder rounded = Problem.builder(blocks);
        double[] b = nearest().rightHandSide();
        for (int i = 0; i < rowCount; i++) {
            rounded.constrain(nearest().constraints().get(i), side == Side.PRIMAL ? 0 : b[i]);
        }
        if (side == Side.PRIMAL) {
            rounded.minimize(nearest().objective());
        }
        return new ExactProblem(
                blocks,
                rowCount,
                i -> side == Side.PRIMAL
                        ? new Row(row(i).entries, Rational.ZERO)
                        : i < rowCount ? row(i) : new Row(List.of(), Rational.ZERO),
                rounded::build);
    }

    /** Returns the problem that a restriction and its substitution leave. */
    ExactProblem restricted(ExactFace face, Certificate.Substitution substitution) {
        ExactRestriction change = new ExactRestriction(this, face, substitution);
        return new ExactProblem(change.blocks(), substitution.directions().size(), change::row, change::nearest);
    }
}
