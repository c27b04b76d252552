package org.facialreduction.core.splitting;

/** A method whose iterates are in their cones and complementary, and approach the equations. */
sealed interface Iteration permits DouglasRachford, SemismoothNewton {
    /** The steps of a splitting between two looks at the bounds, which cost about one. */
    int STEPS_PER_ROUND = 10;

    /** An x and a z, in the model's current units. */
    @SuppressWarnings("ArrayRecordComponent")
    record Pair(double[] x, double[] z) {}

    /** Goes on, and returns where it is. */
    Pair round();
}
