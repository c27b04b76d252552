package org.facialreduction.api;

import java.util.List;
import java.util.Optional;

/**
 * The checker's report on a certificate.
 *
 * @param conditions all that was checked, in order; the list may stop at a failure
 * @param exact whether the chain has steps and all of them were checked in rational arithmetic
 * @param backwardError the largest relative change of a row that an inexact condition needs, in the problem's own units or
 *     in balanced ones; 0 if all hold exactly
 * @param roundOffEntries how many entries of the data were taken for round-off; 0 if no condition met one
 * @param proof the problem that the certificate holds for; nothing if it is rejected, or proves nothing
 * @param verdict what follows, if it is the certificate of a solve and is accepted
 */
public record Verification(
        List<Condition> conditions,
        boolean exact,
        double backwardError,
        int roundOffEntries,
        Optional<Proof> proof,
        Optional<Verdict> verdict) {
    /** Copies the list. */
    public Verification {
        conditions = List.copyOf(conditions);
    }

    /** Makes a report that names no proof. */
    public Verification(List<Condition> conditions, boolean exact, double backwardError, int roundOffEntries) {
        this(conditions, exact, backwardError, roundOffEntries, Optional.empty(), Optional.empty());
    }

    /** Makes a report without any backward error. */
    public Verification(List<Condition> conditions, boolean exact) {
        this(conditions, exact, 0, 0);
    }

    /** Returns whether every condition holds. */
    public boolean accepted() {
        return firstFailure().isEmpty();
    }

    /** Returns the first condition that does not hold. */
    public Optional<Condition> firstFailure() {
        return conditions.stream().filter(condition -> !condition.holds()).findFirst();
    }

    /**
     * One condition, in the form value ≤ limit. A yes-or-no condition has the limit 0, and the value 0 or 1.
     *
     * @param description what must hold
     * @param value what was measured
     * @param limit the most that is accepted
     */
    public record Condition(String description, double value, double limit) {
        /** Returns whether the value is within the limit. */
        public boolean holds() {
            return value <= limit;
        }

        /** Returns limit / value: at least 1 where the condition holds, and infinite where it holds exactly. */
        public double margin() {
            return value == 0 ? Double.POSITIVE_INFINITY : limit / value;
        }
    }
}
