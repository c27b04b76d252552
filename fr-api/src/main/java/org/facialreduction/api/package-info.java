/**
 * Problems, faces, results and certificates. Every type here is immutable, apart from the builders, and every index
 * counts from 0.
 */
@NullMarked
package org.facialreduction.api;

import org.jspecify.annotations.NullMarked;
