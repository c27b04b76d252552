package org.facialreduction.backend.mtj;

import com.github.fommil.netlib.BLAS;
import com.github.fommil.netlib.LAPACK;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.netlib.util.doubleW;

/** Starts the BLAS and LAPACK under MTJ, quietly and on one thread. */
final class Netlib {
    private Netlib() {}

    /**
     * Returns LAPACK, ready for concurrent use. The Java translation keeps machine constants in static fields that it
     * fills on first use, without a lock. Its other static state is in {@code dlasq} and {@code dlacon}, which none of
     * this backend's routines reach.
     */
    static synchronized LAPACK start() {
        // netlib-java warns about each native library that it does not find, and none is shipped.
        Logger logger = Logger.getLogger("com.github.fommil.netlib");
        Level level = logger.getLevel();
        logger.setLevel(Level.SEVERE);
        try {
            BLAS.getInstance();
            LAPACK lapack = LAPACK.getInstance();
            lapack.dlamch("Epsilon");
            lapack.dlartg(1, 1, new doubleW(0), new doubleW(0), new doubleW(0));
            return lapack;
        } finally {
            logger.setLevel(level);
        }
    }
}
