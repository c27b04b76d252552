/**
 * Reads and writes {@linkplain org.facialreduction.io.ProblemFile problems}, {@linkplain
 * org.facialreduction.io.SolutionFile solutions} and {@linkplain org.facialreduction.io.CertificateFile certificates}.
 *
 * <p>A file is recognised by its content and written according to its name, and any may be gzipped. Numbers survive a
 * write and a read bit for bit. Bad content gives a {@link org.facialreduction.io.FormatException}.
 * A file that is written appears whole or not at all.
 */
@NullMarked
package org.facialreduction.io;

import org.jspecify.annotations.NullMarked;
