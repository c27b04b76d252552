package org.facialreduction.backend.openblas;

import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.facialreduction.spi.BackendUnavailableException;

/** Loads OpenBLAS and its bindings. */
final class NativeLibrary {
    private NativeLibrary() {}

    static void load() {
        try {
            Loader.load(openblas.class);
        } catch (LinkageError e) {
            throw new BackendUnavailableException("no native library for " + Loader.getPlatform() + " (" + e + ")", e);
        }
    }
}
