/**
 * The ways to an exposing vector or an interior point of a stage. {@link
 * org.facialreduction.core.face.oracle.Oracles} lists them.
 */
@NullMarked
package org.facialreduction.core.face.oracle;

import org.jspecify.annotations.NullMarked;
