package org.facialreduction.core;

import java.util.Optional;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.Verdict;
import org.facialreduction.core.dense.Vectors;

/** A {@linkplain FacialReduction#lift lifted} solution, and how good it is. Objectives are a minimisation's. */
public final class LiftedSolution {
    /** What became of the side that was not reduced. */
    public enum Recovery {
        /** It is solved, about as accurately as the reduced problem was. */
        RECOVERED,
        /** Its errors are small only because its point is huge: its optimum appears not to be attained. */
        APPROACHED,
        /** No feasible point of it was found, there is a duality gap, or what was given did not solve the reduced problem. */
        FAILED
    }

    private final Side side;
    private final Solution solution;
    private final DimacsErrors errors;
    private final Recovery recovery;
    private final String reason;
    private final Optional<String> fault;
    private final Verdict verdict;
    private final double primalObjective;
    private final double dualObjective;

    LiftedSolution(
            Problem problem,
            Side side,
            Solution solution,
            DimacsErrors errors,
            Recovery recovery,
            String reason,
            Optional<String> fault,
            Verdict verdict) {
        this.verdict = verdict;
        this.fault = fault;
        this.side = side;
        this.solution = solution;
        this.errors = errors;
        this.recovery = recovery;
        this.reason = reason;
        this.primalObjective = problem.objective().dot(solution.x());
        this.dualObjective = Vectors.dot(problem.rightHandSide(), solution.y().toArray());
    }

    /** Returns X, y and Z for the original problem. */
    public Solution solution() {
        return solution;
    }

    /** Returns the side that was reduced, whose point is as good as the solver's whatever the {@link #recovery}. */
    public Side side() {
        return side;
    }

    /** Returns the objective of the side that was reduced. */
    public double objective() {
        return side == Side.PRIMAL ? primalObjective : dualObjective;
    }

    /** Returns ⟨C, X⟩. */
    public double primalObjective() {
        return primalObjective;
    }

    /** Returns bᵀy. */
    public double dualObjective() {
        return dualObjective;
    }

    /** Returns the solution's errors in the original problem. */
    public DimacsErrors errors() {
        return errors;
    }

    /** Returns what the checker proves of the side that was reduced, from the certificate and this solution, to 1e-6. */
    public Verdict verdict() {
        return verdict;
    }

    /** Returns what became of the other side. */
    public Recovery recovery() {
        return recovery;
    }

    /** Returns why the other side was not recovered, if it was not, in words fit to show. */
    public Optional<String> reason() {
        return recovery == Recovery.RECOVERED ? Optional.empty() : Optional.of(reason);
    }

    /** Returns the cause, if the point of the side that was reduced is not feasible to 1e-6 or has lost its value, in words fit to show. */
    public Optional<String> fault() {
        return fault;
    }
}
