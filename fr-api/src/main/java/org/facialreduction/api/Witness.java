package org.facialreduction.api;

/**
 * An element of one of a problem's two spaces: a matrix, or one multiplier for each constraint.
 *
 * <p>On the primal side a point is a matrix X and an exposing vector is given by multipliers y. On the dual side it
 * is the other way round.
 */
public sealed interface Witness permits BlockMatrix, SparseVector {}
