package org.facialreduction.io;

/** A way to read a problem's file other than the usual one. Later releases may add more. */
public enum ReadOption {
    /** Drops integrality and rank marks: CBF's INT, PSDVARRANK1 and PSDCONRANK1, and SDPA's *INTEGER and *RANK1. */
    RELAX,

    /**
     * Reads an SDPA file as CSDP does: it is sparse, entries need not be one to a line, zeros are passed over, and so
     * are all comments, surplus numbers in the header and text after the entries.
     */
    AS_CSDP,

    /**
     * Keeps every decimal of an SDPA or CBF file exactly, as a fraction beside its double. The doubles, and so the
     * problem's fingerprint, are the same. A number that is too small for any double is refused.
     */
    ALL_DIGITS,

    /**
     * Keeps a number exactly only if it says more than its double: if no double is printed that way, and it is beyond 2⁵³ or
     * longer than 19 digits. On other files this costs nothing.
     */
    EXCESS_DIGITS
}
