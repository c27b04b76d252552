/** One side as a subspace that meets a cone, on its current face, and the faces that cut it down. */
@NullMarked
package org.facialreduction.core.face.stage;

import org.jspecify.annotations.NullMarked;
