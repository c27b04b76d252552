package org.facialreduction.cli.plot;

/** The class of an eigenvalue that behaves like αˢ. It only colours the picture; the reduction decides for itself. */
enum Rate {
    FACE("face", "s ≈ 0", "#0072b2"),
    BETWEEN("in between", "0 < s < 1", "#009e73"),
    EXPOSED("exposed", "s ≈ 1", "#d55e00"),
    UNSETTLED("no rate", "path ended early", "#888888");

    /** Below this s is read as 0: half of 1/8, the slowest rate that a path in double precision shows clearly. */
    private static final double FLAT = 1.0 / 16;

    /** Above this s is read as 1: the fastest rate in between is commonly 1/2, and at most 3/4 up to degree 3. */
    private static final double LINEAR = 7.0 / 8;

    final String label;
    final String meaning;
    final String colour;

    Rate(String label, String meaning, String colour) {
        this.label = label;
        this.meaning = meaning;
        this.colour = colour;
    }

    static Rate of(double exponent) {
        return exponent < FLAT ? FACE : exponent > LINEAR ? EXPOSED : BETWEEN;
    }
}
