/** Linear algebra over the rationals, and the exactly feasible points that are built with it. */
@NullMarked
package org.facialreduction.core.exact;

import org.jspecify.annotations.NullMarked;
