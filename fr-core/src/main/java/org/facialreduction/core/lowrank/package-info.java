/**
 * The low-rank engine: X = RRᵀ with few columns (Burer and Monteiro, 2003), in the memory of R and of the data. Start at
 * {@link org.facialreduction.core.lowrank.LowRank}.
 */
@NullMarked
package org.facialreduction.core.lowrank;

import org.jspecify.annotations.NullMarked;
