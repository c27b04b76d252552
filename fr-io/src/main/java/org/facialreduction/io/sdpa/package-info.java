/** SDPA's problem files, and the solution files of CSDP and SDPA. */
@NullMarked
package org.facialreduction.io.sdpa;

import org.jspecify.annotations.NullMarked;
