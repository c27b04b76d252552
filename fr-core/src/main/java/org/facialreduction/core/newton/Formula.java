package org.facialreduction.core.newton;

/** The ways to a column of a matrix block's Schur complement, with their costs in multiplications of a sparse loop. */
enum Formula {
    /** Each of the slice's entries with each later one. */
    ENTRYWISE,
    /** Each later entry of XAS, as an inner product of two rows of the {@link Cover}'s panels. */
    PANELS,
    /** All of XAS from the first index that a later slice has, as the backend's product of those panels. */
    PRODUCT;

    /** The backend does about this many multiplications in the time of one in a sparse loop. */
    static final int DENSE_ADVANTAGE = 16;

    /** What a call to the backend costs. */
    static final int CALL = 1000;

    /**
     * What a column's cost depends on.
     *
     * @param width that of the slice's panels
     * @param later the entries of this slice and of all after it
     * @param span the number of indices from the first that those have
     */
    record Size(double entries, double width, double later, double span) {
        Formula cheapest() {
            Formula sparse = PANELS.cost(this) < ENTRYWISE.cost(this) ? PANELS : ENTRYWISE;
            return PRODUCT.cost(this) < sparse.cost(this) ? PRODUCT : sparse;
        }
    }

    double cost(Size size) {
        double panels = 3 * size.width * size.span / 2 + CALL;
        return switch (this) {
            case ENTRYWISE -> 3 * size.entries * size.later;
            case PANELS -> panels + (size.width + 4) * size.later;
            case PRODUCT -> panels + size.later + size.span * size.span * (0.5 + size.width / DENSE_ADVANTAGE);
        };
    }
}
