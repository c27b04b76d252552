/**
 * The splitting engine, for problems with too many constraints for a Schur complement. {@link
 * org.facialreduction.core.splitting.Splitting} tells the whole method. Its vectors are flat arrays, laid out by {@code Space}.
 */
@NullMarked
package org.facialreduction.core.splitting;

import org.jspecify.annotations.NullMarked;
