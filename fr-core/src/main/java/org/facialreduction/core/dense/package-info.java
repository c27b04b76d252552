/** Dense linear algebra in the shape that the algorithms use it, over the backend's kernels. */
@NullMarked
package org.facialreduction.core.dense;

import org.jspecify.annotations.NullMarked;
