/** The entry points: choose a backend, reduce a problem, verify a certificate, lift a solution. */
@NullMarked
package org.facialreduction.core;

import org.jspecify.annotations.NullMarked;
