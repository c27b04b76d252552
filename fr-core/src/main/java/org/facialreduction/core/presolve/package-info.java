/** Changes to a problem as a list: each has its evidence and its undoing, and a solution goes through them backwards. */
@NullMarked
package org.facialreduction.core.presolve;

import org.jspecify.annotations.NullMarked;
