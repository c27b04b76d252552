/** The way back from a reduced problem's solution, one step of the chain of exposing vectors at a time. */
@NullMarked
package org.facialreduction.core.presolve.lift;

import org.jspecify.annotations.NullMarked;
