/** The choice of a problem's restatements, which the checker makes; and the list of its reductions, through which a solution goes back. */
@NullMarked
package org.facialreduction.core.presolve;

import org.jspecify.annotations.NullMarked;
