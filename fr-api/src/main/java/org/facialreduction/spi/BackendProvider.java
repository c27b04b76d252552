package org.facialreduction.spi;

/**
 * The service that {@link java.util.ServiceLoader} finds. Making a provider and asking for its id, description and
 * priority must be cheap and must not load its library. A method that a later release adds comes with a default.
 */
public interface BackendProvider {
    /** Returns the short lower-case name by which users choose this backend. */
    String id();

    /** Returns one line that names the library. */
    String description();

    /** Returns the rank in the choice of a default: the highest that loads is taken. */
    int priority();

    /**
     * Loads the library and returns the backend.
     *
     * @throws BackendUnavailableException if it cannot run here
     */
    Backend load();
}
