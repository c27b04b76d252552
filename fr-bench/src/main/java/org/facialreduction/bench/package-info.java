/** JMH benchmarks of the inner loops, and {@link org.facialreduction.bench.Tables} for whole processes. */
@NullMarked
package org.facialreduction.bench;

import org.jspecify.annotations.NullMarked;
