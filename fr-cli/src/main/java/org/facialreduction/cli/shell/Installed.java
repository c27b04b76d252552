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

    private static final String LIGHT_PROVIDER = "org.facialreduction.backend.ejml.EjmlProvider";

    /** The launcher sets this where all jars are fr's own, so that no backend can outrank the one below. */
    private static final String ONLY_OWN_JARS = "fr.ownJars";

    private static final String FASTEST_PROVIDER = "org.facialreduction.backend.openblas.OpenBlasProvider";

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
            return Installed.class.getModule().isNamed() ? Optional.of(Backends.named(LIGHT)) : direct(LIGHT_PROVIDER);
        } catch (BackendUnavailableException e) {
            return Optional.empty(); // any other will do
        }
    }

    /** Loads the preferred backend, if that takes no search. */
    private static Optional<Backend> fastest() {
        return Boolean.getBoolean(ONLY_OWN_JARS) ? direct(FASTEST_PROVIDER) : Optional.empty();
    }

    /** Makes a provider from the class path by its name, since the search for providers opens every jar. */
    private static Optional<Backend> direct(String provider) {
        try {
            return Optional.of(Class.forName(provider)
                    .asSubclass(BackendProvider.class)
                    .getConstructor()
                    .newInstance()
                    .load());
        } catch (ReflectiveOperationException | LinkageError | BackendUnavailableException e) {
            return Optional.empty(); // the search finds another, and says why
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
        Optional<Backend> fastest = id.isEmpty() ? fastest() : Optional.empty();
        try {
            return fastest.orElseGet(
                    () -> id.isPresent() ? Backends.named(id.get()) : Backends.preferred(console::warn));
        } catch (BackendUnavailableException e) {
            providers(); // refuses if the cause is that there is none
            throw e;
        }
    }
}
