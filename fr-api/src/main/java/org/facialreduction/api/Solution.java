package org.facialreduction.api;

/**
 * A primal-dual pair for a {@link Problem}, in that class's sign convention.
 *
 * @param x the primal matrix
 * @param y the multipliers
 * @param z the dual slack, C − A*(y)
 */
public record Solution(BlockMatrix x, SparseVector y, BlockMatrix z) {}
