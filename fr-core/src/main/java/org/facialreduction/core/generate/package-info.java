/**
 * Problems whose minimal face is known by construction, and the angle that measures a computed face against it.
 *
 * <p>Start at {@link org.facialreduction.core.generate.Generators}.
 */
@NullMarked
package org.facialreduction.core.generate;

import org.jspecify.annotations.NullMarked;
