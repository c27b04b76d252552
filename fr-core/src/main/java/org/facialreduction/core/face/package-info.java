/**
 * The reduction: sieve → (path → decide → polish → sparsify → restrict)* → certify. {@link
 * org.facialreduction.core.face.Search} is that loop, over a {@code Stage} that holds the problem on the current face.
 */
@NullMarked
package org.facialreduction.core.face;

import org.jspecify.annotations.NullMarked;
