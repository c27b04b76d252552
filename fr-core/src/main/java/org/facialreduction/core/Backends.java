package org.facialreduction.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.BackendProvider;
import org.facialreduction.spi.BackendUnavailableException;

/** Finds the backends on the module path and the class path. Every method may be called from any thread. */
public final class Backends {
    private static final String NONE_INSTALLED = "no backend is installed: add a dependency on"
            + " org.facialreduction:fr-backend-openblas (the fastest), or on fr-backend-ojalgo, fr-backend-ejml or"
            + " fr-backend-mtj (pure Java)";

    private Backends() {}

    /**
     * Returns the installed providers, highest priority first, without loading their libraries.
     *
     * @throws BackendUnavailableException if two have the same id, or one cannot be made
     */
    public static List<BackendProvider> providers() {
        try {
            return ranked(ServiceLoader.load(BackendProvider.class));
        } catch (ServiceConfigurationError | LinkageError e) {
            String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
            throw new BackendUnavailableException(
                    "a backend's jar is broken: " + e.getMessage() + cause + "; remove it", e);
        }
    }

    /**
     * Loads the backend with the given id.
     *
     * @throws BackendUnavailableException if there is none, or it cannot run here
     */
    public static Backend named(String id) {
        return named(providers(), id);
    }

    /**
     * Loads the backend of the highest priority that can run here.
     *
     * @throws BackendUnavailableException if none can
     */
    public static Backend preferred() {
        return firstThatLoads(providers(), new ArrayList<>());
    }

    /**
     * Loads the backend of the highest priority that can run here.
     *
     * @param onFallback receives, for each backend that was passed over, a line for the user that says why
     * @throws BackendUnavailableException if none can
     */
    public static Backend preferred(Consumer<String> onFallback) {
        List<String> failures = new ArrayList<>();
        Backend backend = firstThatLoads(providers(), failures);
        for (String failure : failures) {
            onFallback.accept(failure + "; using " + backend.id() + " instead");
        }
        return backend;
    }

    static List<BackendProvider> ranked(Iterable<BackendProvider> found) {
        List<BackendProvider> providers = new ArrayList<>();
        for (BackendProvider provider : found) {
            for (BackendProvider other : providers) {
                if (other.id().equals(provider.id())) {
                    throw new BackendUnavailableException("two backends have the id '" + provider.id() + "': "
                            + other.getClass().getName() + " and "
                            + provider.getClass().getName() + "; remove one");
                }
            }
            providers.add(provider);
        }
        providers.sort(
                Comparator.comparingInt(BackendProvider::priority).reversed().thenComparing(BackendProvider::id));
        return List.copyOf(providers);
    }

    static Backend named(List<BackendProvider> providers, String id) {
        StringJoiner available = new StringJoiner(", ", "the available ones are ", "").setEmptyValue(NONE_INSTALLED);
        for (BackendProvider provider : providers) {
            if (provider.id().equals(id)) {
                return load(provider);
            }
            available.add(provider.id());
        }
        throw new BackendUnavailableException("unknown backend '" + id + "'; " + available);
    }

    static Backend firstThatLoads(List<BackendProvider> providers, List<String> failures) {
        for (BackendProvider provider : providers) {
            try {
                return load(provider);
            } catch (BackendUnavailableException e) {
                failures.add(String.valueOf(e.getMessage()));
            }
        }
        throw new BackendUnavailableException(
                providers.isEmpty()
                        ? NONE_INSTALLED
                        : String.join("; ", failures)
                                + "; add a dependency on a pure-Java backend, such as"
                                + " org.facialreduction:fr-backend-ojalgo");
    }

    private static Backend load(BackendProvider provider) {
        String failure = "backend " + provider.id() + " cannot load: ";
        try {
            return provider.load();
        } catch (BackendUnavailableException e) {
            throw new BackendUnavailableException(failure + e.getMessage(), e);
        } catch (LinkageError e) {
            throw new BackendUnavailableException(failure + "its library is missing or broken (" + e + ")", e);
        }
    }
}
