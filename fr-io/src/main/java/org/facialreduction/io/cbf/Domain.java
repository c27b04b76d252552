package org.facialreduction.io.cbf;

import java.util.List;
import org.facialreduction.api.Block;

/**
 * A cone in which some variables or rows lie.
 *
 * @param kind which cone
 * @param size the order of a matrix, or the number of scalars
 * @param weights those of a power cone
 */
record Domain(Kind kind, int size, List<Double> weights) {
    /** The cones that a problem can hold, with their names in a file. */
    enum Kind {
        FREE("F"),
        ZERO("L="),
        NONNEGATIVE("L+"),
        NONPOSITIVE("L-"),
        QUADRATIC("Q"),
        ROTATED("QR"),
        /** The cone x₀ ≥ x₁ exp(x₂/x₁), whose block holds −x₂. */
        EXPONENTIAL("EXP"),
        DUAL_EXPONENTIAL("EXP*"),
        /** A file names it with the number of its weights, as {@code @0:POW}. */
        POWER("POW"),
        DUAL_POWER("POW*"),
        /** A semidefinite matrix as scalars: its lower triangle by columns, times √2 off the diagonal. */
        PACKED("SVECPSD"),
        /** A semidefinite matrix of PSDVAR or PSDCON, which has no name. */
        MATRIX("");

        final String word;

        Kind(String word) {
            this.word = word;
        }

        boolean isExponential() {
            return this == EXPONENTIAL || this == DUAL_EXPONENTIAL;
        }

        boolean isPower() {
            return this == POWER || this == DUAL_POWER;
        }
    }

    Domain(Kind kind, int size) {
        this(kind, size, List.of());
    }

    /** Returns the domain of a real block. */
    static Domain of(Block block) {
        Kind kind =
                switch (block.kind()) {
                    case SEMIDEFINITE, HERMITIAN -> Kind.MATRIX;
                    case NONNEGATIVE -> Kind.NONNEGATIVE;
                    case FREE -> Kind.FREE;
                    case LORENTZ -> ((Block.Lorentz) block).rotated() ? Kind.ROTATED : Kind.QUADRATIC;
                    case EXPONENTIAL -> ((Block.Exponential) block).dual() ? Kind.DUAL_EXPONENTIAL : Kind.EXPONENTIAL;
                    case POWER -> ((Block.Power) block).dual() ? Kind.DUAL_POWER : Kind.POWER;
                };
        return new Domain(kind, block.size(), block instanceof Block.Power power ? power.weights() : List.of());
    }

    Domain dual() {
        Kind dual =
                switch (kind) {
                    case FREE -> Kind.ZERO;
                    case ZERO -> Kind.FREE;
                    case EXPONENTIAL -> Kind.DUAL_EXPONENTIAL;
                    case DUAL_EXPONENTIAL -> Kind.EXPONENTIAL;
                    case POWER -> Kind.DUAL_POWER;
                    case DUAL_POWER -> Kind.POWER;
                    case NONNEGATIVE, NONPOSITIVE, QUADRATIC, ROTATED, PACKED, MATRIX -> kind;
                };
        return new Domain(dual, size, weights);
    }

    boolean isTriangle() {
        return kind == Kind.MATRIX || kind == Kind.PACKED;
    }

    /** Returns the number of coordinates. A triangle's are counted down the columns of its lower half. */
    long dimension() {
        return isTriangle() ? coordinate(size, size) : size;
    }

    /** Returns which coordinate an entry is, in either triangle. */
    long coordinate(int row, int column) {
        int first = Math.min(row, column);
        return isTriangle() ? first * (2L * size - first + 1) / 2 + Math.abs(row - column) : row;
    }

    int column(long coordinate) {
        if (!isTriangle()) {
            return (int) coordinate;
        }
        // The last k columns hold k(k + 1)/2 coordinates.
        return size - 1 - (int) ((Math.sqrt(8.0 * (dimension() - 1 - coordinate) + 1) - 1) / 2);
    }

    int row(long coordinate) {
        int column = column(coordinate);
        return column + (int) (coordinate - coordinate(column, column));
    }

    /** Returns the factor from an entry of the domain's block to the coordinate. */
    double factor(long coordinate) {
        return kind == Kind.NONPOSITIVE || (kind.isExponential() && coordinate == 2)
                ? -1
                : kind == Kind.PACKED && weight(coordinate) == 2 ? Math.sqrt(2) : 1;
    }

    /** Returns how often a coordinate's entry stands in the domain's block. */
    int weight(long coordinate) {
        return isTriangle() && row(coordinate) != column(coordinate) ? 2 : 1;
    }

    /** Returns the block that holds the domain, which must not be zero. */
    Block block() {
        return switch (kind) {
            case FREE, ZERO -> Block.free(size);
            case NONNEGATIVE, NONPOSITIVE -> Block.nonnegative(size);
            case QUADRATIC -> size > 1 ? Block.lorentz(size) : Block.nonnegative(size);
            case ROTATED -> size > 2 ? Block.rotatedLorentz(size) : Block.nonnegative(size);
            case EXPONENTIAL, DUAL_EXPONENTIAL -> new Block.Exponential(kind == Kind.DUAL_EXPONENTIAL);
            case POWER, DUAL_POWER ->
                weights.size() == size
                        ? Block.nonnegative(size)
                        : weights.size() == 1
                                ? Block.lorentz(size)
                                : new Block.Power(weights, size, kind == Kind.DUAL_POWER);
            case PACKED, MATRIX -> Block.semidefinite(size);
        };
    }
}
