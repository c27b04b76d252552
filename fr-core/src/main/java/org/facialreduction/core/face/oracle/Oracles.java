package org.facialreduction.core.face.oracle;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.wide.WideReduction;

/** The ways to an exposing vector or an interior point, from cheap to dear. */
public final class Oracles {
    /** One way. It declines where it does not apply or finds nothing, and the next is asked. */
    private interface Oracle {
        Optional<Answer> ask(OracleInput input);
    }

    /** A finding, and the stage in whose rows it is expressed: the one that was given, or its independent rows. */
    public record Answer(Stage stage, Finding finding) {}

    /** Those that never factorise the Schur complement of all the rows in the whole cone. */
    private static final List<Oracle> SHORTCUTS =
            List.of(Sieve::ask, SemidefiniteRows::ask, SymmetricRows::ask, SlaterTest::ask, DiagonalProgram::ask);

    /** The last never declines. */
    private static final List<Oracle> ALL = Stream.concat(
                    SHORTCUTS.stream(), Stream.<Oracle>of(LongSteps::ask, PathOracle::ask))
            .toList();

    /** Those that cost about as much as reading the rows. */
    private static final List<Oracle> SIEVE = List.of(Sieve::ask, SemidefiniteRows::ask);

    /**
     * The oracles of a second search, for a side that the first left undecided. Small sets are cheap, but their face is
     * seldom exact, and where one path can find the whole face it does so more accurately than after them.
     */
    public static final class SmallSetsFirst {
        private boolean found;

        /** Declines if the sieve ends and there are no small sets. */
        public Optional<Answer> ask(Run run, Stage given, Finding.Outlook outlook) {
            OracleInput input = new OracleInput(run, given, outlook);
            return Sieve.ask(input).or(() -> {
                Optional<Answer> answer = SmallSets.ask(input);
                found |= answer.isPresent();
                return found ? answer.or(() -> first(ALL, input)) : answer;
            });
        }

        public boolean foundAny() {
            return found;
        }
    }

    private Oracles() {}

    public static Answer ask(Run run, Stage given, Finding.Outlook outlook) {
        return first(ALL, new OracleInput(run, given, outlook)).orElseThrow();
    }

    /** Looks for an exposing vector that can be read off the rows. */
    public static Optional<Answer> sieve(Run run, Stage given) {
        return first(SIEVE, new OracleInput(run, given, new Finding.Outlook.Unknown()));
    }

    /** Asks the shortcuts alone. */
    public static Optional<Answer> shortcut(Run run, Stage given) {
        return first(SHORTCUTS, new OracleInput(run, given, new Finding.Outlook.Unknown()));
    }

    private static Optional<Answer> first(List<Oracle> oracles, OracleInput input) {
        Optional<Answer> answer = Optional.empty();
        for (int k = 0; k < oracles.size() && answer.isEmpty(); k++) {
            answer = oracles.get(k).ask(input);
        }
        return answer;
    }

    /**
     * Asks the wide path, when the others have left a reduction undecided. It is not in their list, since it starts again
     * from the last exact face, and answers in fractions that no stage can hold.
     *
     * @param exactSteps how many of the certificate's steps, from the first, hold exactly
     */
    public static WideReduction.Result lastResort(Run run, Problem problem, Certificate undecided, int exactSteps) {
        return WideReduction.of(run.kernels, problem, undecided, exactSteps, run::checkpoint);
    }
}
