package org.facialreduction.core.gaussnewton;

/**
 * A triple (X, y, Z) in svec coordinates, or a step from one. Its arrays are never changed.
 *
 * @param x svec(X)
 * @param y one multiplier for each row of the {@link AffineSet}
 * @param z svec(Z)
 */
@SuppressWarnings("ArrayRecordComponent") // internal, and never compared
public record Iterate(double[] x, double[] y, double[] z) {}
