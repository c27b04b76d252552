package org.facialreduction.core.generate;

import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;

/**
 * A problem with the truth about its primal feasible set, which holds up to the rounding of its data.
 *
 * @param problem the problem
 * @param face the minimal face; its basis need be neither sparse nor in echelon form
 * @param singularityDegree the least number of steps that reach the face
 * @param relativeInteriorPoint a feasible point of the face's rank
 */
public record Instance(Problem problem, Face face, int singularityDegree, BlockMatrix relativeInteriorPoint) {}
