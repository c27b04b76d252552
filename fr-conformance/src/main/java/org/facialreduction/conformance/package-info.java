/**
 * The conformance kit: extend {@link org.facialreduction.conformance.BackendConformance} to run it. Each interface in
 * this package is one group of jqwik properties.
 */
@NullMarked
package org.facialreduction.conformance;

import org.jspecify.annotations.NullMarked;
