package org.facialreduction.backend.ejml;

import org.facialreduction.spi.Backend;
import org.facialreduction.spi.BackendProvider;

/** Registers EJML as a backend. */
public final class EjmlProvider implements BackendProvider {
    static final String ID = "ejml";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "EJML: pure Java, multithreaded";
    }

    @Override
    public int priority() {
        return 20;
    }

    @Override
    public Backend load() {
        return Backend.guarded(new EjmlBackend());
    }
}
