/**
 * The checker: the only source of a status and of bounds. It sees the public types and a backend and nothing else of fr, and has
 * its own arithmetic and units, so that a fault elsewhere cannot repeat itself here.
 *
 * <p>A {@link org.facialreduction.check.Ledger} checks each transform and each point, and the {@link
 * org.facialreduction.check.Judge} says what follows from them. {@link org.facialreduction.check.Checker} does both for a
 * certificate, and {@link org.facialreduction.check.Replay} makes its changes without checking them.
 */
@NullMarked
package org.facialreduction.check;

import org.jspecify.annotations.NullMarked;
