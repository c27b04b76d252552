/**
 * The certificate checker. It uses the public types and a backend and nothing else in fr, so that a fault in the paths
 * or in the reduction cannot repeat itself here. Start at {@link org.facialreduction.core.check.Checker}.
 */
@NullMarked
package org.facialreduction.core.check;

import org.jspecify.annotations.NullMarked;
