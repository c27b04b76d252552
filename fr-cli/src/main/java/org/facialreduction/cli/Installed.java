package org.facialreduction.cli;

import java.util.List;
import org.facialreduction.core.Backends;
import org.facialreduction.spi.BackendProvider;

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
}
