package org.facialreduction.cli.csdp;

import java.util.Optional;
import org.facialreduction.api.Bounds;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Verification;
import org.facialreduction.cli.shell.Words;

/** The last line of a run, which says what is proved, and of which problem. */
final class Claims {
    private static final int DIGITS = 10;

    private Claims() {}

    /** CSDP maximises, and so negates the bounds. */
    static Optional<String> of(SideResult side) {
        Bounds bounds = side.bounds().restated(-1, Rational.ZERO);
        String claim = side.status() == SolveStatus.INFEASIBLE
                ? "that side is infeasible"
                : bounds.lowerText(DIGITS).map(lower -> lower + " <= ").orElse("") + "dual optimum"
                        + bounds.upperText(DIGITS).map(upper -> " <= " + upper).orElse("");
        return side.proof().map(proof -> line(claim, proof, side.backwardError()));
    }

    static Optional<String> of(String claim, Verification verification) {
        return verification
                .proof()
                .map(proof -> line(claim, proof, Math.max(verification.backwardError(), Math.ulp(1.0))));
    }

    private static String line(String claim, Proof proof, double backwardError) {
        return "proved " + Words.subject(proof, backwardError) + ": " + claim;
    }
}
