package org.facialreduction.cli.shell;

import java.util.regex.Pattern;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.io.ProblemFile;

/**
 * A problem that was read, and how its file speaks of it: which side is the primal, and how the objective counts.
 *
 * @param flags what another command must be given to read it in the same way, each after a space
 */
public record Model(Input input, ProblemFile file, String flags) {
    public Problem problem() {
        return file.problem();
    }

    /** Returns an objective of the minimisation as the file counts it. */
    public double value(double objective) {
        return file.value(objective) + 0.0; // one zero, not two
    }

    /** Returns the factor from a change of the minimisation's objective to the file's. */
    public int sign() {
        return file.objectiveSign();
    }

    /** Translates between a side as the file's user names it and as the library does; it is its own inverse. */
    public Side translate(Side side) {
        return file.statedSide() == Side.PRIMAL ? side : side.other();
    }

    /** Returns the user's word for one of the library's sides. */
    public String name(Side side) {
        return Words.of(translate(side));
    }

    /** Returns a sentence of the library's with the sides named as the user names them. */
    public String reworded(String sentence) {
        return file.statedSide() == Side.PRIMAL
                ? sentence
                : Pattern.compile("\\b(primal|dual)\\b")
                        .matcher(sentence)
                        .replaceAll(word -> word.group().equals("dual") ? "primal" : "dual");
    }

    /** Returns the options with the file's constant, as the minimisation counts it. */
    public Options withConstant(Options options) {
        return options.withObjectiveConstant(file.exactObjectiveConstant().times(Rational.of(sign(), 1)));
    }
}
