package org.facialreduction.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.facialreduction.api.Options;

/** {@code --relax} and {@code --accuracy}: how a command takes the problems that it reads. */
final class Reading {
    private final BooleanSupplier relax;
    private final Supplier<Optional<Double>> accuracy;

    /** Declares the two options. */
    Reading(Command command) {
        relax = command.flag("--relax", "Drop integrality and rank marks, which are otherwise refused.");
        accuracy = command.option(
                "--accuracy EPS",
                Double.class,
                "How far the data may be from what was meant, relative to their row; 0 takes every number as written."
                        + " Default: round-off alone.");
    }

    Model read(Input input, Console console) throws IOException {
        apply(Options.defaults()); // refuses a bad accuracy before a long read
        return new Model(input, input.readProblem(console));
    }

    /** Returns the options with the accuracy that was given. */
    Options apply(Options options) {
        return Refusal.ofBadArguments(
                () -> accuracy.get().map(options::withAccuracy).orElse(options));
    }
}
