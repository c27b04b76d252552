package org.facialreduction.cli.study;

import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Instance;
import org.facialreduction.core.generate.Staircase;

/** The problems that {@code fr compare} runs when it is given none, from easy to hard. */
final class Ladder {
    static final List<Rung> RUNGS = List.of(
            staircase("interior", Staircase.of(10, 0)),
            new Rung("partition-40", seed -> Generators.graphPartition(40, seed)),
            new Rung("qap-5", seed -> Generators.quadraticAssignment(5, seed)),
            optimalSet("no-gap-30", 0),
            optimalSet("gap-30", 5),
            staircase("degree-3-wide", Staircase.of(8, 0).withLevels(Collections.nCopies(3, 4))),
            staircase("degree-4-idle", Staircase.of(6, 4).withIdleRows(3)),
            staircase("degree-6-unbounded", Staircase.of(6, 6).withBounded(false)),
            staircase("degree-10", Staircase.of(6, 10)),
            staircase("degree-16-idle", Staircase.of(6, 16).withIdleRows(3)),
            staircase("degree-24", Staircase.of(6, 24)));

    /** A named problem for each seed. */
    record Rung(String name, LongFunction<Instance> generator) {}

    private Ladder() {}

    private static Rung staircase(String name, Staircase shape) {
        return new Rung(name, seed -> Generators.staircase(shape, seed));
    }

    private static Rung optimalSet(String name, int gap) {
        return new Rung(
                name, seed -> Generators.weiWolkowicz(30, 60, 15, gap, seed).optimalSet());
    }
}
