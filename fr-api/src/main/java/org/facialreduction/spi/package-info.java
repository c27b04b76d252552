/**
 * The matrix SPI. A backend implements {@link org.facialreduction.spi.Backend} with its own library and registers a
 * {@link org.facialreduction.spi.BackendProvider} as a service.
 */
@NullMarked
package org.facialreduction.spi;

import org.jspecify.annotations.NullMarked;
