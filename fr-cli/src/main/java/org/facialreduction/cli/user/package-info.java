/** The commands for people with a problem: solve, reduce, lift, verify, csdp and backends, and their reports. */
@NullMarked
package org.facialreduction.cli.user;

import org.jspecify.annotations.NullMarked;
