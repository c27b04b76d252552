package org.facialreduction.api;

import java.util.List;
import java.util.Optional;

/** The result of facial reduction. Only fr implements this interface, and later releases may add to it. */
public interface Reduction {
    /** Returns what was established. */
    Status status();

    /** Returns the side that the result speaks of. */
    Side side();

    /** Returns the minimal face; if undecided, the last face that was certified. */
    Face face();

    /** Returns the length of the chain of exposing vectors. */
    int steps();

    /** Returns bounds on the singularity degree; nothing for an empty set. */
    Optional<SingularityDegree> singularityDegree();

    /** Returns the kind of infeasibility, if the set is empty. */
    Optional<Infeasibility> infeasibility();

    /** Returns why the result is undecided, if it is. */
    Optional<String> reason();

    /** Returns X, or on the dual side the slack Z, in the relative interior; nothing if infeasible or undecided. */
    Optional<BlockMatrix> relativeInteriorPoint();

    /** Returns the chain as matrices: each is positive semidefinite on the face that those before it leave. */
    List<BlockMatrix> exposingVectors();

    /**
     * Returns the equivalent problem on the face, without dependent constraints and without blocks of rank zero. Free
     * blocks stay, unless the dual side shrinks. For an empty set it is the problem itself.
     */
    Problem reducedProblem();

    /** Returns the original optimum minus the reduced optimum. */
    double objectiveOffset();

    /** Returns the evidence. */
    Certificate certificate();

    /** Returns the checker's report on the evidence. */
    Verification verification();

    /**
     * Returns the reduction of each side that was taken, in order: this alone, unless {@linkplain Options#withBothSides
     * both sides} were asked for. Then each speaks of the problem that the merge and the one before it leave, and this
     * reports the face and status of the one that found its side empty; or else of the first that is undecided, the first
     * that is reduced, or the first.
     */
    default List<Reduction> sides() {
        return List.of(this);
    }
}
