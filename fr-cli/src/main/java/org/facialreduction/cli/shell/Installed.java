package org.facialreduction.cli.shell;

import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.core.Backends;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.BackendProvider;
import org.facialreduction.spi.BackendUnavailableException;

/** The backends whose jars are in lib/. */
public final class Installed {
    /** The backend that starts soonest. */
    private static final String LIGHT = "ejml";

    /** The multiplications of a step up to which it has solved a problem before a native library would have loaded. */
    private static final double LIGHT_WORK = 3e5;

    private Installed() {}

    /** Loads the backend that will be done soonest with this problem. */
    static Backend loadFor(Problem problem, Console console) {
        double m = problem.constraints().size();
        double work = m * m * m / 3;
        for (Block block : problem.blocks()) {
            double n = block.size();
            work += block.isDiagonal() ? m * m * n : n * n * (n * (m + 30) + m * m / 2);
        }
        Optional<Backend> light = work <= LIGHT_WORK ? light() : Optional.empty();
        return light.isPresent() ? light.get() : load(Optional.empty(), console);
    }

    private static Optional<Backend> light() {
        try {
            return Optional.of(Backends.named(LIGHT));
        } catch (BackendUnavailableException e) {
            return Optional.empty(); // any other will do
        }
    }

    /** Returns at least one provider. The library's own error would speak of Maven dependencies. */
    public static List<BackendProvider> providers() {
        List<BackendProvider> providers = Backends.providers();
        if (providers.isEmpty()) {
            throw new Refusal("no backend is installed: put the jars of one, such as fr-backend-ojalgo, into lib/");
        }
        return providers;
    }

    /** Loads the backend of this id, or the preferred one. */
    static Backend load(Optional<String> id, Console console) {
        try {
            return id.isPresent() ? Backends.named(id.get()) : Backends.preferred(console::warn);
        } catch (BackendUnavailableException e) {
            providers(); // refuses if the cause is that there is none
            throw e;
        }
    }
}
