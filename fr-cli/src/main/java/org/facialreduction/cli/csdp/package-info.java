/** {@code fr csdp}: CSDP's command line, files and printed lines, with fr's solver behind them. */
@NullMarked
package org.facialreduction.cli.csdp;

import org.jspecify.annotations.NullMarked;
