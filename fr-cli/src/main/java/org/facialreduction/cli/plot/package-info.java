/** Pictures of a run: the eigenvalues along a path, in which the rank decision can be seen, and the errors of a solve. */
@NullMarked
package org.facialreduction.cli.plot;

import org.jspecify.annotations.NullMarked;
