/**
 * Facial reduction of small problems with exact data, in as many digits as it takes. {@link
 * org.facialreduction.core.wide.WideReduction} is the loop. Faces, exposing vectors and the interior point are
 * fractions; the path that finds them runs in double precision, in a {@code Frame} of long integers that is renewed
 * before those digits run out.
 */
@NullMarked
package org.facialreduction.core.wide;

import org.jspecify.annotations.NullMarked;
