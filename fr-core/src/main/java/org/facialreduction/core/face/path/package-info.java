/**
 * The homogeneous path and the polish. Both work on a subspace given by independent rows, whose span S and kernel S^⊥
 * meet the cone in complementary faces, and both spend their time on one operation: a {@link
 * org.facialreduction.core.newton.Projection} in a scaled metric.
 */
@NullMarked
package org.facialreduction.core.face.path;

import org.jspecify.annotations.NullMarked;
