/** The interior-point solver, and the complete method around it. */
@NullMarked
package org.facialreduction.core.solve;

import org.jspecify.annotations.NullMarked;
