package org.facialreduction.core.reduce;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the oracles are asked about one stage. Its independent rows are found once, and only if an oracle needs them. */
final class Question {
    final Run run;

    /** What the pass before said about this stage. */
    final Finding.Outlook outlook;

    private final Stage given;
    private @Nullable SlaterTest slater;

    Question(Run run, Stage given, Finding.Outlook outlook) {
        this.run = run;
        this.given = given;
        this.outlook = outlook;
    }

    /** Searches the rows as they were given, which may be dependent, if they are exact. */
    Optional<Oracles.Look> ofExactRows(Function<Stage, Optional<Finding.Exposure>> search) {
        return given.isExact() ? search.apply(given).map(found -> new Oracles.Look(given, found)) : Optional.empty();
    }

    /** Searches the independent rows. */
    Optional<Oracles.Look> ofIndependentRows(Function<SlaterTest, Optional<Finding>> search) {
        if (slater == null) {
            slater = new SlaterTest(
                    given.isExact() ? given.independent() : given, outlook instanceof Finding.Outlook.More);
        }
        Stage stage = slater.stage;
        return search.apply(slater).map(found -> new Oracles.Look(stage, found));
    }

    /** Searches the independent rows if they are exact, and not so dense that a shortcut costs as much as the path. */
    Optional<Oracles.Look> ofSparseExactRows(Function<Stage, Optional<Finding>> search) {
        return ofIndependentRows(test ->
                given.isExact() && !test.subspace.isLargeAndDense() ? search.apply(test.stage) : Optional.empty());
    }
}
