package org.facialreduction.api;

/**
 * An iterate of an engine. The objectives are a minimisation's, and the errors are relative.
 *
 * @param iteration the number of steps taken so far, over all the problems that the run has solved
 * @param primalObjective ⟨C, X⟩
 * @param dualObjective bᵀy
 * @param primalError the size of A(X) − b
 * @param dualError the size of C − A*(y) − Z
 * @param gap the size of ⟨X, Z⟩, or of the difference of the objectives if that is larger
 */
public record SolveStep(
        int iteration,
        double primalObjective,
        double dualObjective,
        double primalError,
        double dualError,
        double gap) {}
