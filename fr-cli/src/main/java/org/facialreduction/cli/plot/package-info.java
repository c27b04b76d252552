/** Pictures of the eigenvalues along a path, in which the rank decision can be seen. */
@NullMarked
package org.facialreduction.cli.plot;

import org.jspecify.annotations.NullMarked;
