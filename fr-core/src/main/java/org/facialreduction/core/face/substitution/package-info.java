/** Writes the problem on a face: which constraints remain, and why the others may go. */
@NullMarked
package org.facialreduction.core.face.substitution;

import org.jspecify.annotations.NullMarked;
