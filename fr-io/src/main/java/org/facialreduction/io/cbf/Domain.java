package org.facialreduction.io.cbf;

import org.facialreduction.api.Block;

/**
 * A cone in which some variables or rows lie.
 *
 * @param kind which cone
 * @param size the order of a matrix, or the number of scalars
 */
record Domain(Kind kind, int size) {
    /** The cones that a problem can hold, with their names in a file. */
    enum Kind {
        FREE("F"),
        ZERO("L="),
        NONNEGATIVE("L+"),
        NONPOSITIVE("L-"),
        QUADRATIC("Q"),
        ROTATED("QR"),
        /** A semidefinite matrix as scalars: its lower triangle by columns, times √2 off the diagonal. */
        PACKED("SVECPSD"),
        /** A semidefinite matrix of PSDVAR or PSDCON, which has no name. */
        MATRIX("");

        final String word;

        Kind(String word) {
            this.word = word;
        }
    }

    /** Returns the domain of a real block. */
    static Domain of(Block block) {
        if (block instanceof Block.Lorentz cone) {
            return new Domain(cone.rotated() ? Kind.ROTATED : Kind.QUADRATIC, block.size());
        }
        return new Domain(
                !block.isDiagonal() ? Kind.MATRIX : block.isCone() ? Kind.NONNEGATIVE : Kind.FREE, block.size());
    }

    Domain dual() {
        return kind == Kind.FREE ? new Domain(Kind.ZERO, size) : kind == Kind.ZERO ? new Domain(Kind.FREE, size) : this;
    }

    boolean isTriangle() {
        return kind == Kind.MATRIX || kind == Kind.PACKED;
    }

    /** Returns the number of coordinates. A triangle's are counted down the columns of its lower half. */
    int dimension() {
        return isTriangle() ? coordinate(size, size) : size;
    }

    /** Returns which coordinate an entry is, in either triangle. */
    int coordinate(int row, int column) {
        int first = Math.min(row, column);
        return isTriangle() ? (int) (first * (2L * size - first + 1) / 2) + Math.abs(row - column) : row;
    }

    int column(int coordinate) {
        if (!isTriangle()) {
            return coordinate;
        }
        // The last k columns hold k(k + 1)/2 coordinates.
        return size - 1 - (int) ((Math.sqrt(8.0 * (dimension() - 1 - coordinate) + 1) - 1) / 2);
    }

    int row(int coordinate) {
        int column = column(coordinate);
        return column + coordinate - coordinate(column, column);
    }

    /** Returns the factor from an entry of the domain's block to the coordinate. */
    double factor(int coordinate) {
        return kind == Kind.NONPOSITIVE ? -1 : kind == Kind.PACKED && weight(coordinate) == 2 ? Math.sqrt(2) : 1;
    }

    /** Returns how often a coordinate's entry stands in the domain's block. */
    int weight(int coordinate) {
        return isTriangle() && row(coordinate) != column(coordinate) ? 2 : 1;
    }

    /** Returns the block that holds the domain, which must not be zero. */
    Block block() {
        return switch (kind) {
            case FREE, ZERO -> Block.free(size);
            case NONNEGATIVE, NONPOSITIVE -> Block.nonnegative(size);
            case QUADRATIC -> size > 1 ? Block.lorentz(size) : Block.nonnegative(size);
            case ROTATED -> size > 2 ? Block.rotatedLorentz(size) : Block.nonnegative(size);
            case PACKED, MATRIX -> Block.semidefinite(size);
        };
    }
}
