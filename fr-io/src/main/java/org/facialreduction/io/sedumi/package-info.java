/** SeDuMi's problems and solutions, and the MAT-files that hold them. */
@NullMarked
package org.facialreduction.io.sedumi;

import org.jspecify.annotations.NullMarked;
