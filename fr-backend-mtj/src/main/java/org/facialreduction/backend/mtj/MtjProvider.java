package org.facialreduction.backend.mtj;

import org.facialreduction.spi.Backend;
import org.facialreduction.spi.BackendProvider;

/** Registers MTJ as a backend. */
public final class MtjProvider implements BackendProvider {
    static final String ID = "mtj";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "MTJ: LAPACK translated to Java, one thread, LGPL";
    }

    @Override
    public int priority() {
        return 10;
    }

    @Override
    public Backend load() {
        return Backend.guarded(new MtjBackend());
    }
}
