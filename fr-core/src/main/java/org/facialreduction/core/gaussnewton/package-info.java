/**
 * The linear algebra of the paper's §4.1: a problem in svec coordinates, and the projected Gauss-Newton direction.
 *
 * <p>The package is not exported. Its types are public for {@code core.paper} and for the benchmarks.
 */
@NullMarked
package org.facialreduction.core.gaussnewton;

import org.jspecify.annotations.NullMarked;
