package org.facialreduction.cli.user;

import java.util.Optional;
import org.facialreduction.api.Bounds;
import org.facialreduction.api.Proof;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Words;

/**
 * How the command states what is proved, in the terms of a file.
 *
 * @param bounds as the problem counts them
 * @param tolerance the one that was asked for, which sets the digits
 */
record ProofWords(Model model, Bounds bounds, Optional<Proof> proof, double backwardError, double tolerance) {
    /** The digits that are shown to a person beyond those of the tolerance, and those that a script gets. */
    private static final int SHOWN = 2;

    private static final int GIVEN = 5;
    private static final int OF_DOUBLE = 17;

    /** Returns the significant digits for a person. */
    int shownDigits() {
        return Math.max(10, (int) Math.ceil(-Math.log10(tolerance)) + SHOWN);
    }

    /** Returns those for a script. */
    int digits() {
        return Math.max(OF_DOUBLE, (int) Math.ceil(-Math.log10(tolerance)) + GIVEN);
    }

    private Bounds inFile() {
        return bounds.restated(model.sign(), model.file().exactObjectiveConstant());
    }

    /** Returns the bounds as an inequality, if there are any. */
    Optional<String> inequality() {
        Bounds own = inFile();
        return bounds.equals(Bounds.NONE)
                ? Optional.empty()
                : Optional.of(own.lowerText(shownDigits())
                                .map(lower -> lower + " <= ")
                                .orElse("") + "optimum"
                        + own.upperText(shownDigits())
                                .map(upper -> " <= " + upper)
                                .orElse(""));
    }

    /** Returns the problem that the claims hold for, if there are any. */
    Optional<String> subject() {
        return proof.map(held -> Words.subject(held, backwardError));
    }

    Json boundsAsJson() {
        Bounds own = inFile();
        return new Json()
                .put("lower", own.lowerValue())
                .put("upper", own.upperValue())
                .put("lowerText", own.lowerText(digits()))
                .put("upperText", own.upperText(digits()));
    }
}
