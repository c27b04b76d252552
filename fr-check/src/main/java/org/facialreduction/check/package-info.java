/**
 * The certificate checker. It sees the public types and a backend and nothing else of fr, and has its own arithmetic and
 * units, so that a fault in the reduction cannot repeat itself here. {@link org.facialreduction.check.Replay} makes the
 * changes that a certificate lists, and {@link org.facialreduction.check.Checker} checks the evidence for each.
 */
@NullMarked
package org.facialreduction.check;

import org.jspecify.annotations.NullMarked;
