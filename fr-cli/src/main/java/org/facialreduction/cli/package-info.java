/** The {@code fr} command: one class for each subcommand, and what they share. */
@NullMarked
package org.facialreduction.cli;

import org.jspecify.annotations.NullMarked;
