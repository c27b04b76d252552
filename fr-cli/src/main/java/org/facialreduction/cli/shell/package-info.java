/** What the commands share: arguments, files, the backend, progress and the words of a report. */
@NullMarked
package org.facialreduction.cli.shell;

import org.jspecify.annotations.NullMarked;
