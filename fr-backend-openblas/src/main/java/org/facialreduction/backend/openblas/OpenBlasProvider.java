package org.facialreduction.backend.openblas;

import org.facialreduction.spi.Backend;
import org.facialreduction.spi.BackendProvider;

/** Registers OpenBLAS as a backend. */
public final class OpenBlasProvider implements BackendProvider {
    static final String ID = "openblas";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "OpenBLAS: native BLAS and LAPACK, multithreaded";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Backend load() {
        NativeLibrary.load();
        return Backend.guarded(new OpenBlasBackend());
    }
}
