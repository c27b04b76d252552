package org.facialreduction.cli;

import java.util.List;
import java.util.Optional;
import org.facialreduction.core.Backends;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.BackendProvider;
import org.facialreduction.spi.BackendUnavailableException;

/** The backends whose jars are in lib/. */
final class Installed {
    private Installed() {}

    /** Returns at least one provider. The library's own error would speak of Maven dependencies. */
    static List<BackendProvider> providers() {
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
