/** Bytes, text and numbers, as all formats read and write them, and the limits that they share. */
@NullMarked
package org.facialreduction.io.stream;

import org.jspecify.annotations.NullMarked;
