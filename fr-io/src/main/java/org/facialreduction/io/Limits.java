package org.facialreduction.io;

import org.facialreduction.api.Block;

/** The largest sizes that a file may claim. They are checked before anything of that size is allocated. */
final class Limits {
    /** The order of a semidefinite block: the largest whose square fits in an array. */
    static final int ORDER = 46_340;

    /** The number of constraints, of blocks, and of scalars in one block. */
    static final int COUNT = Block.MAX_SIZE;

    /** The characters of one number; a double written out exactly takes about 1,100. */
    static final int NUMBER_LENGTH = 2048;

    private Limits() {}
}
