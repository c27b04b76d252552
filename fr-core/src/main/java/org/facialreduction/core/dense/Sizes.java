package org.facialreduction.core.dense;

/**
 * The sizes up to which each kind of work is cheap or possible. A problem's size is the number of entries in its rows, written out
 * densely: their count times the cone's dimension.
 */
public final class Sizes {
    /** Even long numbers take a fraction of a second. */
    public static final double TINY = 2e4;

    /** The dense rows cost so little that QR is used from the start. */
    public static final double SMALL = 1e5;

    /** A singular value decomposition of them takes a few hundredths of a second. */
    public static final double QUICK_SVD = 2.5e5;

    /** The most that are decomposed so. */
    public static final double MOST_FOR_SVD = 4e6;

    /** A solve takes a fraction of a second, and the rows can be held as fractions. */
    public static final double CHEAP = 1e6;

    /** The most that are held in a frame. */
    public static final double MOST_IN_FRAMES = 2e6;

    /** The most that are held in doubles, 200 MB of them, where the data themselves are sparse. */
    public static final double MOST_DENSE = 2.5e7;

    /** With fewer rows than this, their dense Gram matrix or Schur complement costs less than avoiding it. */
    public static final int MANY_ROWS = 1000;

    /** The multiplications that a fraction of a second allows a QR factorisation. */
    private static final double QR_WORK = 1e9;

    private Sizes() {}

    /** Returns whether QR, which does not square the condition number, is quick on these rows. */
    public static boolean isQuickByQr(int rows, long dimension) {
        return (double) rows * rows * dimension <= QR_WORK;
    }
}
