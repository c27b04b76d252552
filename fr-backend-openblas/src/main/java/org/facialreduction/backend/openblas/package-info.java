/** The matrix SPI on OpenBLAS. */
@NullMarked
package org.facialreduction.backend.openblas;

import org.jspecify.annotations.NullMarked;
