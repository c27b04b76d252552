/** The {@code fr} command: its entry point, its list of subcommands and its help. */
@NullMarked
package org.facialreduction.cli;

import org.jspecify.annotations.NullMarked;
