/** The matrix SPI on EJML. */
@NullMarked
package org.facialreduction.backend.ejml;

import org.jspecify.annotations.NullMarked;
