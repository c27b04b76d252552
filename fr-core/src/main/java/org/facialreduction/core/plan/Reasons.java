package org.facialreduction.core.plan;

import java.util.Locale;
import org.facialreduction.api.Block;
import org.facialreduction.api.Options;
import org.facialreduction.api.Side;
import org.facialreduction.check.Judge;
import org.facialreduction.check.Ledger;
import org.facialreduction.core.dense.Sizes;
import org.facialreduction.core.wide.FramedProblem;

/** Says why a side is not decided, in a sentence that a user can act on. */
final class Reasons {
    private Reasons() {}

    /** Returns the name that a side has in the given problem. */
    static String name(Ledger ledger, Side side) {
        return ledger.form().side(side).name().toLowerCase(Locale.ROOT);
    }

    static String of(Route route, Side side, Options options) {
        Faces faces = route.faces;
        if (faces.ledger().proof().isEmpty()) {
            return "a side looks flat or empty, but fr found no exact proof of that, and the numbers are too short to be"
                    + " taken for rounded; if they are, say so with an accuracy";
        }
        if (faces.emptiness().isPresent()) {
            return "it is infeasible or unbounded: "
                    + faces.doubt().orElse("none of its points could be proved feasible");
        }
        String beyond = !route.mayFactorise()
                ? "; without a named engine, fr may get further"
                : Costs.fitsFrames(faces.problem())
                        ? ""
                        : Block.Nonsymmetric.isIn(faces.problem())
                                ? "; exponential and power cones are solved in double precision only"
                                : "; the problem is too large for more digits, with "
                                        + digits(FramedProblem.entries(faces.problem()))
                                        + " for its constraints times its dimension, where "
                                        + digits(Sizes.MOST_IN_FRAMES)
                                        + " is the limit";
        if (Judge.encloses(faces.ledger(), side)) {
            boolean diverges =
                    route.delivery().filter(delivery -> delivery.diverges(side)).isPresent();
            return "the value is within the tolerance, but the " + name(faces.ledger(), side) + " point is not"
                    + (diverges ? ", since the points near that value grow without bound" : "") + beyond;
        }
        double width = route.verdict(side)
                .bounds()
                .restated(1, options.objectiveConstant())
                .width();
        return faces.doubt()
                .orElseGet(() -> (Double.isFinite(width)
                                ? "the bounds that could be proved are " + digits(width) + " apart, relatively"
                                : route.found()
                                        .map(found -> "the solver got to a relative error of "
                                                + digits(found.estimate().error())
                                                + ", but not to points that prove both bounds")
                                        .orElse("the solver found no point"))
                        + beyond);
    }

    /** Says that an answer is left open although it is proved. */
    static String ofUnsteady() {
        return "the value turns on the last digits of the data, and the face that was meant is undecided;"
                + " an accuracy of 0 takes them as written";
    }

    private static String digits(double number) {
        return String.format(Locale.ROOT, "%.1e", number);
    }
}
