package org.facialreduction.core.face.oracle;

import java.util.Optional;
import java.util.function.Function;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Sparse;
import org.jspecify.annotations.Nullable;

/** What the oracles are asked about one stage. What several of them need is found once, and only if one asks. */
final class OracleInput {
    final Run run;

    /** What the pass before said about this stage. */
    final Finding.Outlook outlook;

    final Stage given;
    private @Nullable SlaterTest slater;
    private @Nullable DiagonalProgram program;

    OracleInput(Run run, Stage given, Finding.Outlook outlook) {
        this.run = run;
        this.given = given;
        this.outlook = outlook;
    }

    /** Searches the rows as they were given, which may be dependent, if they are exact. */
    Optional<Oracles.Answer> ofExactRows(Function<Stage, Optional<Finding.Exposure>> search) {
        return given.isExact() ? search.apply(given).map(found -> new Oracles.Answer(given, found)) : Optional.empty();
    }

    /** Searches the independent rows. */
    Optional<Oracles.Answer> ofIndependentRows(Function<SlaterTest, Optional<Finding>> search) {
        return search.apply(slater()).map(found -> new Oracles.Answer(slater().stage, found));
    }

    /** Returns the linear program of exact, sparse rows, unless the path itself is that program. */
    Optional<DiagonalProgram> diagonalProgram() {
        if (program == null && given.layout().partCount() > 1 && isSparseAndExact()) {
            program = new DiagonalProgram(run, slater());
        }
        return Optional.ofNullable(program);
    }

    /** Looks for an interior point near a guess. */
    Optional<Oracles.Answer> near(Sparse guess) {
        return ofIndependentRows(test -> test.projected(run, guess));
    }

    private boolean isSparseAndExact() {
        return given.isExact() && !slater().subspace.isLargeAndDense();
    }

    private SlaterTest slater() {
        if (slater == null) {
            slater = new SlaterTest(
                    given.isExact() ? given.independent() : given, outlook instanceof Finding.Outlook.More);
        }
        return slater;
    }
}
