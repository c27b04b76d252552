/**
 * The engines, which propose points and prove nothing. Both take {@code Mehrotra}'s steps: {@link
 * org.facialreduction.core.engine.InteriorPoint} on the problem in doubles, and {@link org.facialreduction.core.engine.Frames} on
 * ever new restatements of it.
 */
@NullMarked
package org.facialreduction.core.engine;

import org.jspecify.annotations.NullMarked;
