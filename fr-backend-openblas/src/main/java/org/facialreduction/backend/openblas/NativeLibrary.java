package org.facialreduction.backend.openblas;

import java.io.File;
import java.io.IOException;
import java.util.Properties;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.facialreduction.spi.BackendUnavailableException;
import org.jspecify.annotations.Nullable;

/** Loads OpenBLAS and its JavaCPP bindings, once. */
final class NativeLibrary {
    /** Set to true by a program in which no other thread uses JavaCPP while this backend loads. */
    private static final String EXCLUSIVE = "fr.openblas.exclusive";

    private static final String JAVACPP_LOADS = "org.bytedeco.javacpp.loadLibraries";
    private static final String JAVACPP_SEARCHES = "platform.preloadpath";

    private static boolean loaded;

    /** Kept because a class that failed to initialise tells only the first caller why. */
    private static @Nullable String failure;

    private NativeLibrary() {}

    static synchronized void load() {
        if (!loaded && failure == null) {
            try {
                if (!(Boolean.getBoolean(EXCLUSIVE) && loadDirectly())) {
                    loadThroughJavaCpp();
                }
                loaded = true;
            } catch (IOException | LinkageError e) {
                failure = explain(e);
                throw new BackendUnavailableException(failure, e);
            }
        }
        if (failure != null) {
            throw new BackendUnavailableException(failure);
        }
    }

    /**
     * Loads the two JNI libraries by name, and leaves the rest to the dynamic linker. JavaCPP's own search takes several
     * times as long, and loads a second copy of OpenBLAS; the switch that turns it off is global, hence the opt-in.
     */
    private static boolean loadDirectly() {
        if (!Loader.getPlatform().startsWith("linux-") || System.getProperty(JAVACPP_LOADS) != null) {
            return false;
        }
        System.setProperty(JAVACPP_LOADS, "false");
        try {
            NativeJar javacpp = NativeJar.find("javacpp");
            NativeJar blas = NativeJar.find("openblas");
            if (javacpp == null || blas == null) {
                return false;
            }
            System.load(new File(javacpp.unpack(false), "libjnijavacpp.so").getPath());
            File folder = blas.unpack(false);
            File quadmath = new File(folder, "libquadmath.so.0");
            if (quadmath.exists()) { // the one library that is not looked for beside the library that needs it
                System.load(quadmath.getPath());
            }
            System.load(new File(folder, "libjniopenblas.so").getPath());
            Class.forName(openblas.class.getName());
            return true;
        } catch (IOException | ClassNotFoundException | UnsatisfiedLinkError e) {
            return false; // the full search either succeeds or gives the reason
        } finally {
            System.clearProperty(JAVACPP_LOADS);
        }
    }

    private static void loadThroughJavaCpp() throws IOException {
        for (String library : new String[] {"javacpp", "openblas"}) {
            NativeJar jar = NativeJar.find(library);
            if (jar != null && !jar.isResolved()) {
                Properties properties = Loader.loadProperties();
                String others = properties.getProperty(JAVACPP_SEARCHES, "");
                String folder = jar.unpack(true).getPath();
                properties.setProperty(
                        JAVACPP_SEARCHES, others.isEmpty() ? folder : others + File.pathSeparator + folder);
            }
        }
        Loader.load(Pointer.class);
        Loader.load(openblas.class);
    }

    private static String explain(Throwable error) {
        String platform = Loader.getPlatform();
        try {
            for (String library : new String[] {"openblas", "javacpp"}) {
                if (NativeJar.find(library) == null) {
                    return "the jar of org.bytedeco:" + library + " with classifier " + platform + " is not installed";
                }
            }
        } catch (IOException e) {
            error.addSuppressed(e);
        }
        Throwable root = error;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return "its native library for " + platform + " does not load (" + root.getMessage() + ")";
    }
}
