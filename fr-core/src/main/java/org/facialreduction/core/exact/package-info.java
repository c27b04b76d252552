/**
 * A problem and its faces in fractions, and the exactly feasible points that are built on them. The path in many digits and the
 * solver's frames work on the same {@link org.facialreduction.core.exact.Homogeneous} problem.
 */
@NullMarked
package org.facialreduction.core.exact;

import org.jspecify.annotations.NullMarked;
