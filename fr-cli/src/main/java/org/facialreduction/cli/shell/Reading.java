package org.facialreduction.cli.shell;

import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.facialreduction.api.Options;
import org.facialreduction.io.ReadOption;

/** {@code --relax} and {@code --accuracy}: how a command takes the problems that it reads. */
public final class Reading {
    private final BooleanSupplier relax;
    private final Supplier<Optional<Double>> accuracy;

    /** Declares the two options. */
    public Reading(Command command) {
        relax = command.flag("--relax", "Drop integrality and rank marks, which are otherwise refused.");
        accuracy = command.option(
                "--accuracy EPS",
                Double.class,
                "How far the data may be from what was meant, relative to their row; 0 takes every number as written."
                        + " Default: round-off alone.");
    }

    public Model read(Input input, Console console) throws IOException {
        return read(input, console, false);
    }

    /** With {@code allDigits}, keeps each decimal of a text exactly: see {@link ReadOption#ALL_DIGITS}. */
    public Model read(Input input, Console console, boolean allDigits) throws IOException {
        apply(Options.defaults()); // refuses a bad accuracy before a long read
        String flags = (relax.getAsBoolean() ? " --relax" : "")
                + accuracy.get().map(eps -> " --accuracy " + Words.exact(eps)).orElse("");
        Set<ReadOption> options = new HashSet<>();
        if (relax.getAsBoolean()) {
            options.add(ReadOption.RELAX);
        }
        options.add(allDigits ? ReadOption.ALL_DIGITS : ReadOption.EXCESS_DIGITS);
        return new Model(input, input.readProblem(console, options), flags);
    }

    /** Returns the options with the accuracy that was given. */
    public Options apply(Options options) {
        return Refusal.ofBadArguments(
                () -> accuracy.get().map(options::withAccuracy).orElse(options));
    }
}
