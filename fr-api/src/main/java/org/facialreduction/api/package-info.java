/**
 * Problems, faces, results and certificates. Every type here is immutable, apart from the builders, and every index
 * counts from 0.
 *
 * <p>A later release may add constants to an enum, kinds to a sealed interface and components to a record, whose present
 * constructor then stays. So give a switch a default, and read a record through its accessors, not by a pattern.
 */
@NullMarked
package org.facialreduction.api;

import org.jspecify.annotations.NullMarked;
