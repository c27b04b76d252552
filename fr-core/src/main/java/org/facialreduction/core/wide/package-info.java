/**
 * As many digits as it takes, from double precision. A path is followed in a {@code Frame} of long integers, which is renewed
 * before the digits of a double run out.
 *
 * <p>{@link org.facialreduction.core.wide.WideReduction} reduces a side in this way, and finds its faces and points as
 * fractions. {@link org.facialreduction.core.wide.FramedProblem} gives the solver the same frames.
 */
@NullMarked
package org.facialreduction.core.wide;

import org.jspecify.annotations.NullMarked;
