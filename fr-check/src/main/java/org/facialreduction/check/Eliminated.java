package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Arithmetic.Datum;

/**
 * A {@link Restatement.Elimination}: one round of Gauss's, whose pivots do not meet.
 *
 * <p>The primal points correspond one to one. A pivot's multiplier is the one that makes its scalar's slack zero, which a free
 * scalar demands. For a nonnegative one that loses nothing: the constraint reads x = β + Σ γⱼxⱼ with β and γ ≥ 0, so raising
 * its multiplier until the slack of x is zero raises the other slacks and the objective.
 */
final class Eliminated implements Change {
    private final Problem source;
    private final List<Restatement.Pivot> pivots;
    private final Arithmetic exact;
    private final Datum[] b;
    private final Renumbering to;
    private final Problem result;
    private final Rational offset;

    /** By block and index: the scalar's pivot, or −1. */
    private final int[][] pivotOf;

    /** By pivot: its coefficient. */
    private final Datum[] coefficients;

    private final BitSet gone = new BitSet();

    /** The pivots whose constraints have been added to another row. */
    private final BitSet added = new BitSet();

    Eliminated(Problem source, List<Restatement.Pivot> pivots, Arithmetic exact) {
        this.source = source;
        this.pivots = pivots;
        this.exact = exact;
        b = Datum.rightHandSide(source);
        List<Block> blocks = source.blocks();
        pivotOf = blocks.stream().map(block -> new int[block.size()]).toArray(int[][]::new);
        Arrays.stream(pivotOf).forEach(indices -> Arrays.fill(indices, -1));
        for (int p = 0; p < pivots.size(); p++) {
            Restatement.Pivot pivot = pivots.get(p);
            Change.require(
                    fits(pivot) && !gone.get(pivot.constraint()) && pivotOf[pivot.block()][pivot.index()] < 0,
                    "each pivot has a constraint and a free or nonnegative scalar of its own");
            gone.set(pivot.constraint());
            pivotOf[pivot.block()][pivot.index()] = p;
        }
        coefficients = new Datum[pivots.size()];
        Arrays.setAll(coefficients, this::coefficient);
        to = Renumbering.without(blocks, (block, index) -> pivotOf[block][index] >= 0);
        Problem.Builder builder = Problem.builder(to.blocks);
        for (int i = gone.nextClearBit(0); i < b.length; i = gone.nextClearBit(i + 1)) {
            List<Datum> constants = new ArrayList<>(List.of(b[i]));
            BlockMatrix row = substituted(source.constraints().get(i), constants);
            exact.sum(constants).constrain(builder, row);
        }
        List<Datum> constants = new ArrayList<>();
        result = builder.minimize(substituted(source.objective(), constants)).build();
        offset = constants.stream().map(exact::fraction).reduce(Rational.ZERO, Rational::minus);
    }

    private boolean fits(Restatement.Pivot pivot) {
        List<Block> blocks = source.blocks();
        return pivot.constraint() >= 0
                && pivot.constraint() < b.length
                && pivot.block() >= 0
                && pivot.block() < blocks.size()
                && pivot.index() >= 0
                && pivot.index() < blocks.get(pivot.block()).size()
                && (blocks.get(pivot.block()) instanceof Block.Free
                        || Shape.isNonnegative(blocks, pivot.block(), pivot.index()));
    }

    /** Returns a pivot's coefficient, once its constraint is seen to determine its scalar. */
    private Datum coefficient(int p) {
        Restatement.Pivot pivot = pivots.get(p);
        BlockMatrix row = source.constraints().get(pivot.constraint());
        double sign = Math.signum(row.get(pivot.block(), pivot.index(), pivot.index()));
        Change.require(sign != 0, "a pivot's constraint has its scalar");
        boolean signed = sign * b[pivot.constraint()].value() >= 0;
        Datum own = Datum.ZERO;
        for (int k = 0; k < row.entryCount(); k++) {
            if (pivotAt(row, k) == p) {
                own = Datum.of(row, k);
            } else {
                Change.require(pivotAt(row, k) < 0, "a pivot's constraint has no other pivot's scalar");
                signed &= sign * row.value(k) < 0 && Shape.isNonnegative(source.blocks(), row.block(k), row.row(k));
            }
        }
        Change.require(
                signed || source.blocks().get(pivot.block()) instanceof Block.Free,
                "a nonnegative scalar is kept so by the constraint that eliminates it");
        return own;
    }

    private int pivotAt(BlockMatrix a, int entry) {
        return pivotOf[a.block(entry)][a.row(entry)];
    }

    /** Returns a row without the pivots' scalars, and lists what that adds to its right-hand side. */
    private BlockMatrix substituted(BlockMatrix a, List<Datum> constants) {
        RowSum sum = new RowSum(to.blocks, exact);
        for (int k = 0; k < a.entryCount(); k++) {
            int p = pivotAt(a, k);
            if (p < 0) {
                add(sum, a, k, Datum.of(a, k));
                continue;
            }
            added.set(p);
            int i = pivots.get(p).constraint();
            Datum factor = exact.over(Datum.of(a, k), coefficients[p]).negate();
            BlockMatrix row = source.constraints().get(i);
            for (int e = 0; e < row.entryCount(); e++) {
                if (pivotAt(row, e) < 0) {
                    add(sum, row, e, exact.times(factor, Datum.of(row, e)));
                }
            }
            if (b[i].value() != 0) {
                constants.add(exact.times(factor, b[i]));
            }
        }
        return sum.build();
    }

    private void add(RowSum sum, BlockMatrix a, int entry, Datum value) {
        int block = a.block(entry);
        sum.add(to.block(block, a.row(entry)), to.index(block, a.row(entry)), to.index(block, a.column(entry)), value);
    }

    @Override
    public Problem result() {
        return result;
    }

    @Override
    public Rational offset() {
        return offset;
    }

    /** An entry that is changed is one that was there before, in a row that has since grown. */
    @Override
    public double distortion() {
        return added.stream()
                .mapToDouble(p -> {
                    BlockMatrix row = source.constraints().get(pivots.get(p).constraint());
                    return Arrays.stream(Dense.vector(row.entryCount(), row::value))
                                    .map(Math::abs)
                                    .max()
                                    .orElseThrow()
                            / Math.abs(coefficients[p].value());
                })
                .max()
                .orElse(1);
    }

    @Override
    public Witness lift(Witness point, boolean ray, Arithmetic arithmetic) {
        return point instanceof SparseVector y
                ? dual(y, ray, arithmetic)
                : primal((BlockMatrix) point, ray, arithmetic);
    }

    private BlockMatrix primal(BlockMatrix x, boolean ray, Arithmetic arithmetic) {
        return to.restore(x, source.blocks(), (block, index) -> {
            int p = pivotOf[block][index];
            BlockMatrix row = source.constraints().get(pivots.get(p).constraint());
            Datum rest = ray ? Datum.ZERO : b[pivots.get(p).constraint()];
            for (int k = 0; k < row.entryCount(); k++) {
                if (pivotAt(row, k) < 0) {
                    int at = row.block(k);
                    Datum entry = arithmetic.at(
                            x, to.block(at, row.row(k)), to.index(at, row.row(k)), to.index(at, row.column(k)));
                    Datum weight = Datum.of(row.row(k) == row.column(k) ? -1 : -2);
                    rest = arithmetic.plus(rest, arithmetic.times(weight, arithmetic.times(Datum.of(row, k), entry)));
                }
            }
            return arithmetic.ofPoint(arithmetic.over(rest, coefficients[p]));
        });
    }

    private SparseVector dual(SparseVector point, boolean ray, Arithmetic arithmetic) {
        Datum[] kept = arithmetic.components(point);
        Datum[] y = new Datum[b.length];
        Datum[] slacks = new Datum[pivots.size()];
        Arrays.fill(slacks, Datum.ZERO);
        boolean rounds = !ray && !arithmetic.isExact();
        addSlacks(slacks, Datum.of(ray ? 0 : 1), source.objective(), arithmetic, rounds);
        int next = 0;
        for (int i = gone.nextClearBit(0); i < b.length; i = gone.nextClearBit(i + 1)) {
            y[i] = kept[next++];
            addSlacks(slacks, y[i].negate(), source.constraints().get(i), arithmetic, rounds);
        }
        for (int p = 0; p < slacks.length; p++) {
            y[pivots.get(p).constraint()] = arithmetic.over(slacks[p], coefficients[p]);
        }
        return arithmetic.vector(y);
    }

    /** Where the sum is rounded, a nonnegative scalar keeps a slack that is just too large for that to make it negative. */
    private void addSlacks(Datum[] slacks, Datum weight, BlockMatrix a, Arithmetic arithmetic, boolean rounds) {
        for (int k = 0; k < a.entryCount(); k++) {
            int p = pivotAt(a, k);
            if (p >= 0) {
                Datum term = arithmetic.times(weight, Datum.of(a, k));
                boolean keepsSlack = rounds && source.blocks().get(a.block(k)).isCone();
                slacks[p] = arithmetic.plus(
                        slacks[p],
                        keepsSlack ? Datum.of(term.value() - Limits.CANCELLED * Math.abs(term.value())) : term);
            }
        }
    }
}
