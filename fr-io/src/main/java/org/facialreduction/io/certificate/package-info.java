/** Certificates as JSON. */
@NullMarked
package org.facialreduction.io.certificate;

import org.jspecify.annotations.NullMarked;
