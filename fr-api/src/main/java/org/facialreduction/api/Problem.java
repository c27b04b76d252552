package org.facialreduction.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A semidefinite program and its dual.
 *
 * <pre>
 * primal:  minimise ⟨C, X⟩  subject to  ⟨Aᵢ, X⟩ = bᵢ,  X ⪰ 0
 * dual:    maximise bᵀy     subject to  Z = C − Σ yᵢAᵢ ⪰ 0
 * </pre>
 *
 * <p>In a free block X is unconstrained and Z is zero. Constraints may be dependent or empty, and there may be none.
 */
public final class Problem {
    private final List<BlockMatrix> constraints;
    private final double[] rightHandSide;
    /** By constraint: the right-hand sides that were given as fractions, other than those that their doubles are. */
    private final Map<Integer, Rational> fractions;

    private final BlockMatrix objective;
    private @Nullable String fingerprint;

    private Problem(
            List<BlockMatrix> constraints,
            double[] rightHandSide,
            Map<Integer, Rational> fractions,
            BlockMatrix objective) {
        this.fractions = fractions;
        this.constraints = constraints;
        this.rightHandSide = rightHandSide;
        this.objective = objective;
    }

    /** Starts a problem with these blocks, no constraints and a zero objective. */
    public static Builder builder(Block... blocks) {
        return builder(List.of(blocks));
    }

    /** Starts a problem with these blocks, no constraints and a zero objective. */
    public static Builder builder(List<Block> blocks) {
        return new Builder(blocks);
    }

    /** Returns the blocks of X. */
    public List<Block> blocks() {
        return objective.blocks();
    }

    /** Returns the matrices Aᵢ. */
    public List<BlockMatrix> constraints() {
        return constraints;
    }

    /** Returns b, as a new array. */
    public double[] rightHandSide() {
        return rightHandSide.clone();
    }

    /** Returns bᵢ if it was given as a fraction that its double, {@linkplain Rational#asWritten as written}, is not. */
    public Optional<Rational> rightHandSideFraction(int constraint) {
        return fractions.isEmpty() ? Optional.empty() : Optional.ofNullable(fractions.get(constraint));
    }

    /** Returns C. */
    public BlockMatrix objective() {
        return objective;
    }

    /** Returns A(X): the inner product of each constraint with X. */
    public double[] apply(BlockMatrix x) {
        double[] values = new double[constraints.size()];
        Arrays.setAll(values, i -> constraints.get(i).dot(x));
        return values;
    }

    /** Returns A*(y) = Σ yᵢAᵢ. */
    public BlockMatrix adjoint(double[] y) {
        return combine(0, 1, y);
    }

    /** Returns the dual slack C − A*(y). */
    public BlockMatrix slack(double[] y) {
        return combine(1, -1, y);
    }

    private BlockMatrix combine(double weightOfObjective, double sign, double[] y) {
        if (y.length != constraints.size()) {
            throw new IllegalArgumentException(y.length + " multipliers for " + constraints.size() + " constraints");
        }
        if (!DenseSum.suits(this)) {
            BlockMatrix.Builder sparse = BlockMatrix.builder(blocks()).add(weightOfObjective, objective);
            for (int i = 0; i < y.length; i++) {
                sparse.add(sign * y[i], constraints.get(i));
            }
            return sparse.build();
        }
        DenseSum sum = new DenseSum(blocks());
        sum.add(weightOfObjective, objective);
        for (int i = 0; i < y.length; i++) {
            sum.add(sign * y[i], constraints.get(i));
        }
        return sum.toMatrix();
    }

    /** Returns the SHA-256 digest of the data, in hexadecimal. Equal problems have the same one in every release. */
    public synchronized String fingerprint() {
        if (fingerprint == null) {
            fingerprint = Fingerprint.of(this);
        }
        return fingerprint;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Problem that
                && objective.equals(that.objective)
                && constraints.equals(that.constraints)
                && Arrays.equals(rightHandSide, that.rightHandSide)
                && fractions.equals(that.fractions);
    }

    @Override
    public int hashCode() {
        return Objects.hash(objective, constraints, Arrays.hashCode(rightHandSide));
    }

    @Override
    public String toString() {
        return "Problem[" + blocks() + ", " + constraints.size() + " constraints]";
    }

    /** Collects constraints, in order, and an objective. */
    public static final class Builder {
        private final List<Block> blocks;
        private final List<BlockMatrix> constraints = new ArrayList<>();
        private final List<Double> rightHandSide = new ArrayList<>();
        private final Map<Integer, Rational> fractions = new HashMap<>();
        private BlockMatrix objective;

        private Builder(List<Block> blocks) {
            this.blocks = List.copyOf(blocks);
            this.objective = matrix().build();
        }

        /** Starts a matrix with this problem's blocks, for a constraint or the objective. */
        public BlockMatrix.Builder matrix() {
            return BlockMatrix.builder(blocks);
        }

        /** Adds the constraint ⟨matrix, X⟩ = value. */
        public Builder constrain(BlockMatrix matrix, double value) {
            matrix.requireBlocks(blocks);
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("a right-hand side must be finite, not " + value);
            }
            constraints.add(matrix);
            rightHandSide.add(value + 0.0); // one zero, not two
            return this;
        }

        /** Adds the same with a fraction, which is kept exactly beside its nearest double. */
        public Builder constrain(BlockMatrix matrix, Rational value) {
            double nearest = value.doubleValue();
            if (nearest == 0 && value.signum() != 0) {
                throw new IllegalArgumentException("a right-hand side is too small for a double");
            }
            constrain(matrix, nearest);
            if (!value.isWrittenAs(nearest)) {
                fractions.put(constraints.size() - 1, value);
            }
            return this;
        }

        /** Adds the constraint that entry (row, column) of a block of X has this value. */
        public Builder fix(int block, int row, int column, double value) {
            return constrain(
                    matrix().add(block, row, column, row == column ? 1 : 0.5).build(), value);
        }

        /** Sets C. */
        public Builder minimize(BlockMatrix matrix) {
            matrix.requireBlocks(blocks);
            objective = matrix;
            return this;
        }

        /** Returns the problem as it stands. */
        public Problem build() {
            double[] b = new double[rightHandSide.size()];
            Arrays.setAll(b, rightHandSide::get);
            return new Problem(List.copyOf(constraints), b, Map.copyOf(fractions), objective);
        }
    }
}
