/** The Conic Benchmark Format, and the solution files of its library, CBLIB. */
@NullMarked
package org.facialreduction.io.cbf;

import org.jspecify.annotations.NullMarked;
