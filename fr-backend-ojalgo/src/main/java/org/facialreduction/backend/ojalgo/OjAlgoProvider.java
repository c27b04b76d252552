package org.facialreduction.backend.ojalgo;

import org.facialreduction.spi.Backend;
import org.facialreduction.spi.BackendProvider;

/** Registers ojAlgo as a backend. */
public final class OjAlgoProvider implements BackendProvider {
    static final String ID = "ojalgo";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "ojAlgo: pure Java, multithreaded";
    }

    @Override
    public int priority() {
        return 30;
    }

    @Override
    public Backend load() {
        return Backend.guarded(new OjAlgoBackend());
    }
}
