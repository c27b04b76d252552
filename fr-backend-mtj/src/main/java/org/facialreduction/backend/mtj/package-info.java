/** The matrix SPI on MTJ. */
@NullMarked
package org.facialreduction.backend.mtj;

import org.jspecify.annotations.NullMarked;
