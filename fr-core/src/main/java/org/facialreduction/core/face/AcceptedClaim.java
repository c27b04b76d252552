package org.facialreduction.core.face;

import java.util.Locale;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verification;
import org.facialreduction.check.Checker;

/**
 * A claim that the checker has accepted.
 *
 * @param maximalSteps how many steps, from the first, are known to be of maximal rank and to leave more to do
 * @param reason why no more is claimed, if it is undecided
 */
record AcceptedClaim(Claim claim, Checker.Report report, int maximalSteps, String reason) {
    Status status() {
        return claim.restriction().status();
    }

    boolean saysMoreThan(AcceptedClaim undecided) {
        return status() != Status.UNDECIDED || rank() < undecided.rank();
    }

    private int rank() {
        return claim.restriction().face().ranks().stream()
                .mapToInt(Integer::intValue)
                .sum();
    }

    AcceptedClaim because(String other) {
        return new AcceptedClaim(claim, report, maximalSteps, other);
    }

    /** Says what a report's first failure is, with as many digits as tell the value from its limit. */
    static String rejection(Checker.Report report) {
        Verification.Condition failure = report.verification().firstFailure().orElseThrow();
        if (failure.limit() == 0 || !Double.isFinite(failure.value())) {
            return "the checker did not find that \"" + failure.description() + "\"";
        }
        int digits = (int) Math.min(15, Math.max(1, 1 - Math.log10(failure.value() / failure.limit() - 1)));
        String number = "%." + digits + "e";
        return String.format(
                Locale.ROOT,
                "the checker measured " + number + ", above " + number + ", for \"%s\"",
                failure.value(),
                failure.limit(),
                failure.description());
    }
}
