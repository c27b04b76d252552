package org.facialreduction.cli.shell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Face;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Verification;
import org.facialreduction.core.DimacsErrors;

/** How values are spelt in reports: the same in every locale. */
public final class Words {
    private static final int MOST_LISTED = 12;
    private static final int WIDTH = 100;
    private static final int LONGEST_FRACTION = 60;

    private Words() {}

    /** Returns a constant as users type it: STRICTLY_FEASIBLE is strictly-feasible. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Returns two digits, as in 3.1e-12. */
    public static String scientific(double value) {
        if (value == 0 || !Double.isFinite(value)) {
            return value == 0 ? "0" : Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(2));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent).setScale(1, RoundingMode.UNNECESSARY) + "e" + exponent;
    }

    /** Returns an entry of a table: two digits, or a dash. */
    public static String cell(Optional<Double> value) {
        return value.map(Words::scientific).orElse("-");
    }

    /** Returns several numbers with two digits each. */
    public static String scientific(List<Double> values) {
        return String.join(" ", values.stream().map(Words::scientific).toList());
    }

    /** Returns the six errors in the order in which CSDP prints them. */
    public static List<Double> listed(DimacsErrors e) {
        return List.of(
                e.primalResidual(), e.primalCone(), e.dualResidual(), e.dualCone(), e.gap(), e.complementarity());
    }

    /** Returns at most this many digits. */
    public static String rounded(double value, int digits) {
        return exact(
                Double.isFinite(value)
                        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                        : value);
    }

    /** Returns a face's rank over all blocks, beside the cone's. */
    public static String rank(Face face) {
        return "rank " + Size.total(face.ranks()) + " of "
                + face.bases().stream().mapToLong(Basis::rows).sum();
    }

    /** Returns a fraction and its value; of a long one, only the value. */
    public static String fraction(Rational value) {
        String text = value.toString();
        return text.length() > LONGEST_FRACTION
                ? "a fraction of " + text.length() + " characters, about " + exact(value.doubleValue())
                : text.contains("/") ? text + ", about " + rounded(value.doubleValue(), 10) : text;
    }

    /** Says how far the data were taken to be from what is written, unless not at all. */
    public static Optional<String> inexactness(Verification verification) {
        int entries = verification.roundOffEntries();
        if (verification.backwardError() == 0 && entries == 0) {
            return Optional.empty();
        }
        return Optional.of("backward error of " + scientific(verification.backwardError())
                + (entries == 0 ? "" : ", taking " + count(entries, "number") + " of the data for round-off"));
    }

    public static String explain(Infeasibility kind) {
        return switch (kind) {
            case STRONG -> "strong: the constraints keep a distance from the cone";
            case WEAK -> "weak: the constraints come arbitrarily close to the cone, so a solver may report a solution";
            case UNKNOWN -> "strong or weak; which was not established";
        };
    }

    /** Breaks a paragraph into lines that fit a terminal. */
    public static String wrapped(String paragraph) {
        StringBuilder text = new StringBuilder(paragraph);
        for (int start = 0; text.length() - start > WIDTH && text.lastIndexOf(" ", start + WIDTH) > start; start++) {
            start = text.lastIndexOf(" ", start + WIDTH);
            text.setCharAt(start, '\n');
        }
        return text.toString();
    }

    /** Returns all the digits that it takes to read the value back. */
    public static String exact(double value) {
        return value == (long) value
                ? Long.toString((long) value)
                : Double.toString(value).replace('E', 'e');
    }

    public static String seconds(double seconds) {
        return BigDecimal.valueOf(Math.round(seconds * 100), 2) + " s";
    }

    /** Returns the numbers with commas between them, and the middle of a long list left out. */
    public static String list(List<Integer> numbers) {
        StringJoiner text = new StringJoiner(", ");
        for (int k = 0; k < numbers.size(); k++) {
            if (numbers.size() <= MOST_LISTED || k < MOST_LISTED - 4 || k >= numbers.size() - 2) {
                text.add(numbers.get(k).toString());
            } else if (k == MOST_LISTED - 4) {
                text.add("...");
            }
        }
        return text.toString();
    }

    /** Returns a file's name as one word of a command that can be pasted into a shell. */
    public static String shellWord(Path file) {
        String name = (file.toString().startsWith("-") ? "./" : "") + file;
        for (int k = 0; k < name.length(); k++) {
            if (!Character.isLetterOrDigit(name.charAt(k)) && "_-+./:,=@".indexOf(name.charAt(k)) < 0) {
                return "'" + name.replace("'", "'\\''") + "'";
            }
        }
        return name;
    }

    /** Says which problem a proof is about. */
    public static String subject(Proof proof, double backwardError) {
        return switch (proof) {
            case AS_WRITTEN -> "for the numbers as written";
            case NEARBY -> "for a nearby problem, whose rows differ from these by up to " + scientific(backwardError);
        };
    }
}
