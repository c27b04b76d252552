/**
 * The solve: a loop in which an engine or a reduction proposes, the checker judges, and the next move follows until the answer
 * is proved. {@link org.facialreduction.core.plan.Plan} is that loop.
 */
@NullMarked
package org.facialreduction.core.plan;

import org.jspecify.annotations.NullMarked;
