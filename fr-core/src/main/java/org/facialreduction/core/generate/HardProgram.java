package org.facialreduction.core.generate;

import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/**
 * A strictly feasible semidefinite program with a prescribed complementarity gap, after Wei and Wolkowicz.
 *
 * @param program the program
 * @param optimum its optimal value
 * @param optimalSlack the dual optimal Z, whose rank is the order less the primal rank and the gap
 * @param optimalSet the program's constraints followed by ⟨C, X⟩ = optimum, with an unrelated objective; it is bounded,
 *     and has singularity degree 1 without a gap and 2 with one
 */
public record HardProgram(Problem program, double optimum, BlockMatrix optimalSlack, Instance optimalSet) {}
