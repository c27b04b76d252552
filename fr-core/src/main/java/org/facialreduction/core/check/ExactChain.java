package org.facialreduction.core.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;

/**
 * Follows a chain in rational arithmetic, for as long as its steps hold exactly. A step that does not is no error
 * here: it and all after it are left to {@link FloatingChain}.
 *
 * <p>A double stands for the simple fraction that rounds to it, so that 0.1 and 1/3 mean what their author meant. All
 * blocks are laid along the diagonal of one matrix.
 */
final class ExactChain {
    /** With more entries than this that are no simple fractions, the data are not rational and the attempt ends. */
    private static final int MOST_LARGE_ENTRIES = 2_000;

    private final Problem problem;
    private final int[] offsets;
    private final int[] cones;
    private final int[] ranks;
    private RationalMatrix face;
    private int largeEntries;

    ExactChain(Problem problem, int[] cones) {
        this.problem = problem;
        this.cones = cones;
        List<Block> blocks = problem.blocks();
        offsets = new int[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            offsets[b + 1] = offsets[b] + blocks.get(b).size();
        }
        ranks = Arrays.stream(cones).map(b -> blocks.get(b).size()).toArray();
        face = embed(Arrays.stream(ranks).mapToObj(Basis::identity).toList());
    }

    /** Takes the step if it holds exactly. */
    boolean take(Certificate.Step step, boolean provesEmpty) {
        largeEntries = 0;
        RationalMatrix w = new RationalMatrix(order(), order());
        OptionalInt sign = step.exposingVector() instanceof SparseVector y
                ? primal(y, w)
                : dual((BlockMatrix) step.exposingVector(), w);
        if (sign.isEmpty() || sign.getAsInt() != (provesEmpty ? -1 : 0)) {
            return false;
        }
        int removed = 0;
        for (Basis kernel : step.kernels().values()) {
            removed += kernel.rows() - kernel.columns();
        }
        RationalMatrix kernel = new RationalMatrix(face.columnCount(), face.columnCount() - removed);
        RationalMatrix rest = new RationalMatrix(face.columnCount(), removed);
        if (!split(step, kernel, rest)) {
            return false;
        }
        // T has unit rows. So VᵀWV ⪰ 0 with kernel T, if it sends T to 0 and is definite on the other coordinates.
        RationalMatrix next = face.times(kernel);
        RationalMatrix others = face.times(rest);
        if (!face.transpose().times(w.times(next)).isZero()
                || !others.transpose().times(w).times(others).isPositiveDefinite()) {
            return false;
        }
        face = next;
        step.kernels().forEach((cone, basis) -> ranks[cone] = basis.columns());
        return true;
    }

    /** Returns whether the steps taken end in exactly these bases. */
    boolean endsIn(Face claimed) {
        return face.isEqualTo(embed(claimed.bases()));
    }

    /** Forms W = A*(y) and returns the sign of bᵀy; nothing if W is not zero on the free variables. */
    private OptionalInt primal(SparseVector y, RationalMatrix w) {
        double[] b = problem.rightHandSide();
        Rational gap = Rational.ZERO;
        Map<Integer, Rational> onFree = new HashMap<>();
        for (int e = 0; e < y.entryCount() && largeEntries <= MOST_LARGE_ENTRIES; e++) {
            Rational weight = read(y.value(e));
            gap = gap.plus(weight.times(read(b[y.index(e)])));
            addMatrix(weight, problem.constraints().get(y.index(e)), w, onFree);
        }
        boolean holds =
                largeEntries <= MOST_LARGE_ENTRIES && onFree.values().stream().allMatch(v -> v.signum() == 0);
        return holds ? OptionalInt.of(gap.signum()) : OptionalInt.empty();
    }

    /** Forms W and returns the sign of ⟨C, W⟩; nothing if A(W) is not zero. */
    private OptionalInt dual(BlockMatrix matrix, RationalMatrix w) {
        addMatrix(Rational.ONE, matrix, w, new HashMap<>());
        for (BlockMatrix constraint : problem.constraints()) {
            if (largeEntries > MOST_LARGE_ENTRIES || dot(constraint, matrix).signum() != 0) {
                return OptionalInt.empty();
            }
        }
        return OptionalInt.of(dot(problem.objective(), matrix).signum());
    }

    private void addMatrix(Rational weight, BlockMatrix a, RationalMatrix w, Map<Integer, Rational> onFree) {
        for (int k = 0; k < a.entryCount() && largeEntries <= MOST_LARGE_ENTRIES; k++) {
            int i = offsets[a.block(k)] + a.row(k);
            int j = offsets[a.block(k)] + a.column(k);
            Rational value = weight.times(read(a.value(k)));
            if (!problem.blocks().get(a.block(k)).isCone()) {
                onFree.merge(i, value, Rational::plus);
                continue;
            }
            w.add(i, j, value);
            if (i != j) {
                w.add(j, i, value);
            }
        }
    }

    private Rational dot(BlockMatrix a, BlockMatrix b) {
        if (b.entryCount() < a.entryCount()) {
            return dot(b, a);
        }
        Rational sum = Rational.ZERO;
        for (int k = 0; k < a.entryCount(); k++) {
            double other = b.get(a.block(k), a.row(k), a.column(k));
            if (other != 0) {
                Rational term = read(a.value(k)).times(read(other));
                sum = sum.plus(a.row(k) == a.column(k) ? term : term.plus(term));
            }
        }
        return sum;
    }

    /** Fills in T, and the unit vectors of the rows that are not its pivots; false if a block has no pivots. */
    private boolean split(Certificate.Step step, RationalMatrix kernel, RationalMatrix rest) {
        int row = 0;
        int column = 0;
        int other = 0;
        for (int cone = 0; cone < ranks.length; cone++) {
            Basis t = step.kernels().get(cone);
            if (t == null) {
                for (int i = 0; i < ranks[cone]; i++) {
                    kernel.add(row++, column++, Rational.ONE);
                }
                continue;
            }
            Optional<int[]> pivots = t.pivots();
            if (pivots.isEmpty()) {
                return false;
            }
            addBasis(t, row, column, kernel);
            BitSet isPivot = new BitSet();
            Arrays.stream(pivots.get()).forEach(isPivot::set);
            for (int i = isPivot.nextClearBit(0); i < t.rows(); i = isPivot.nextClearBit(i + 1)) {
                rest.add(row + i, other++, Rational.ONE);
            }
            row += t.rows();
            column += t.columns();
        }
        return largeEntries <= MOST_LARGE_ENTRIES;
    }

    private RationalMatrix embed(List<Basis> bases) {
        RationalMatrix matrix = new RationalMatrix(
                order(), bases.stream().mapToInt(Basis::columns).sum());
        int column = 0;
        for (int cone = 0; cone < cones.length; cone++) {
            addBasis(bases.get(cone), offsets[cones[cone]], column, matrix);
            column += bases.get(cone).columns();
        }
        return matrix;
    }

    private void addBasis(Basis basis, int row, int column, RationalMatrix target) {
        for (int k = 0; k < basis.entryCount(); k++) {
            target.add(row + basis.row(k), column + basis.column(k), read(basis.value(k)));
        }
    }

    private Rational read(double value) {
        Rational exact = Rational.of(value);
        largeEntries += exact.isSmall() ? 0 : 1;
        return exact;
    }

    private int order() {
        return offsets[offsets.length - 1];
    }
}
