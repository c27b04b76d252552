/** Files that appear whole or not at all. Only the command sees this package. */
@NullMarked
package org.facialreduction.io.atomic;

import org.jspecify.annotations.NullMarked;
