package org.facialreduction.cli.shell;

import java.util.function.Supplier;

/** The command will not do what was asked. The message tells the user why, and the exit status is 2. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Refusal(String message) {
        super(message);
    }

    private Refusal(IllegalArgumentException cause) {
        super(cause.getMessage(), cause);
    }

    /** Makes a call whose arguments come from the user, so that an illegal one is bad input and not a bug. */
    public static <T> T ofBadArguments(Supplier<T> call) {
        try {
            return call.get();
        } catch (IllegalArgumentException e) {
            throw new Refusal(e);
        }
    }
}
