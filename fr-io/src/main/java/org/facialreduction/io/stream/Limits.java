package org.facialreduction.io.stream;

import org.facialreduction.api.Block;

/** The largest sizes that a file may claim. They are checked before anything of that size is allocated. */
public final class Limits {
    /** The order of a semidefinite block in a MAT-file, which counts the entries of x in 32 bits. */
    public static final int ORDER = 46_340;

    /** The number of constraints, of blocks, and of scalars in one block. */
    public static final int COUNT = Block.MAX_SIZE;

    /** The characters of one number; a double written out exactly takes about 1,100. */
    public static final int NUMBER_LENGTH = 2048;

    /** The characters of a number that is read exactly; the time to read one grows with the square of its length. */
    public static final int FRACTION_LENGTH = 100_000;

    /** The significant digits of a decimal that is written: with any exponent, it can be read exactly. */
    public static final int DIGITS = FRACTION_LENGTH - 1000;

    /** What compressed data may always expand to. */
    public static final long EXPANDED_BYTES = 128L << 20;

    /** The same for a whole MAT-file in gzip, which may list every zero of a large block. */
    public static final long EXPANDED_MAT_BYTES = 4L << 30;

    /** Beyond that, how many times it may expand. Sparse data stays below 30, and blanks reach 1,000. */
    public static final int EXPANSION = 200;

    /** The empty lists and objects that a certificate's lists may hold; fr writes none. */
    public static final int EMPTY_ELEMENTS = 1000;

    private Limits() {}

    /** Says what compressed data does that is refused. */
    public static String excessiveExpansion(long bytes) {
        return "expands more than " + EXPANSION + " times, and beyond " + (bytes >> 20) + " MB, which is the limit";
    }
}
