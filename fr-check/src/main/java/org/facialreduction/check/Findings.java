package org.facialreduction.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Verification;

/** The conditions that have been checked so far, and what the inexact ones among them rest on. */
final class Findings {
    private final List<Verification.Condition> conditions = new ArrayList<>();
    private boolean hold = true;
    private double backwardError;
    private boolean tookRoundOff;
    private boolean failsInOwnUnits;

    /** Notes a yes-or-no condition. Like all that note one, it returns whether every condition so far holds. */
    boolean require(String description, boolean holds) {
        return measure(description, holds ? 0 : 1, 0);
    }

    boolean measure(String description, double value, double limit) {
        conditions.add(new Verification.Condition(description, value, limit));
        hold &= value <= limit;
        return hold;
    }

    /** Notes the three conditions on sums that must vanish. */
    boolean vanishes(String claim, Residual residual, double limit) {
        backwardError = Math.max(backwardError, residual.backwardError());
        tookRoundOff |= residual.tookRoundOff;
        failsInOwnUnits |= residual.own > limit / Limits.TERMWISE;
        measure(claim + " (backward error, in balanced units)", residual.balanced, limit);
        measure(claim + " (backward error, in the problem's own units)", residual.own, limit);
        return measure(claim + " (each sum over its terms)", residual.termwise, Limits.TERMWISE);
    }

    boolean add(Findings other) {
        backwardError = Math.max(backwardError, other.backwardError);
        tookRoundOff |= other.tookRoundOff;
        failsInOwnUnits |= other.failsInOwnUnits;
        conditions.addAll(other.conditions);
        hold &= other.hold;
        return hold;
    }

    boolean hold() {
        return hold;
    }

    /** Returns whether a sum is so far from zero in the problem's own units that no other balance is worth a try. */
    boolean failsInOwnUnits() {
        return failsInOwnUnits;
    }

    Verification verification(boolean exact, IntSupplier roundOffEntries, Optional<Proof> proof) {
        return new Verification(
                conditions,
                exact,
                backwardError,
                tookRoundOff ? roundOffEntries.getAsInt() : 0,
                proof,
                Optional.empty());
    }
}
