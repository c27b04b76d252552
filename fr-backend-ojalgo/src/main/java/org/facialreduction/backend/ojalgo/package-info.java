/** The matrix SPI on ojAlgo. */
@NullMarked
package org.facialreduction.backend.ojalgo;

import org.jspecify.annotations.NullMarked;
