/** The Newton system that the homogeneous path, the polish and the solver share: a projection in a scaled metric. */
@NullMarked
package org.facialreduction.core.newton;

import org.jspecify.annotations.NullMarked;
