/** Sparse vectors and symmetric matrices, changes of basis, and linear dependence among rows. */
@NullMarked
package org.facialreduction.core.sparse;

import org.jspecify.annotations.NullMarked;
