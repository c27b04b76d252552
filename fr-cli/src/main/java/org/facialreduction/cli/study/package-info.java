/** The commands for studying the method and the backends: path, tables, generate and compare. */
@NullMarked
package org.facialreduction.cli.study;

import org.jspecify.annotations.NullMarked;
