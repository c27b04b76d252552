package org.facialreduction.cli.shell;

import java.util.List;
import org.facialreduction.api.Options;
import org.facialreduction.api.Side;

/** The values of a reduction's {@code --side}. */
public enum Sides {
    AUTO,
    PRIMAL,
    DUAL,
    BOTH;

    static final List<String> NAMES = List.of("auto", "primal", "dual", "both");

    public static Sides named(String name) {
        for (Sides sides : values()) {
            if (Words.of(sides).equals(name)) {
                return sides;
            }
        }
        throw new Refusal("--side must be auto, primal, dual or both, not '" + name + "'");
    }

    /** Returns the options for this choice, given which of the library's sides the user calls the primal. */
    public Options apply(Options options, Side primal) {
        return switch (this) {
            case AUTO -> options;
            case PRIMAL -> options.withSide(primal);
            case DUAL -> options.withSide(primal.other());
            case BOTH -> options.withSide(primal).withBothSides();
        };
    }
}
