/** The cones, and the one form of a vector in a product of them. */
@NullMarked
package org.facialreduction.core.cone;

import org.jspecify.annotations.NullMarked;
