/**
 * The method of Sremac, Woerdeman and Wolkowicz, <i>Complete Facial Reduction in One Step for Spectrahedra</i>.
 *
 * <p>{@link org.facialreduction.core.paper.ParametricPath} follows the paper's path. {@link
 * org.facialreduction.core.paper.Spectrahedron} tells whether a set is empty or bounded, and finds its analytic centre.
 * Numbers of sections and equations are the paper's.
 */
@NullMarked
package org.facialreduction.core.paper;

import org.jspecify.annotations.NullMarked;
