package org.facialreduction.backend.openblas;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.facialreduction.spi.BackendUnavailableException;
import org.jspecify.annotations.Nullable;

/** Loads OpenBLAS and its JavaCPP bindings, once. */
final class NativeLibrary {
    /** Set to true by a program in which no other thread uses JavaCPP while this backend loads. */
    private static final String EXCLUSIVE = "fr.openblas.exclusive";

    /** With that, the files to load in turn, as a path. It is set once they are known, so that a launcher can remember it. */
    private static final String FILES = "fr.openblas.files";

    /** The sizes of those files and of the libraries beside them. Loading one that is cut short would crash the JVM. */
    private static final String SIZES = "fr.openblas.sizes";

    private static final String JAVACPP_LOADS = "org.bytedeco.javacpp.loadLibraries";
    private static final String JAVACPP_SEARCHES = "platform.preloadpath";

    private static boolean loaded;

    /** Kept because a class that failed to initialise tells only the first caller why. */
    private static @Nullable String failure;

    private NativeLibrary() {}

    static synchronized void load() {
        if (!loaded && failure == null) {
            boolean interrupted = Thread.interrupted(); // JavaCPP could not lock its cache, and would fail for good
            try {
                if (!(Boolean.getBoolean(EXCLUSIVE) && loadDirectly())) {
                    loadThroughJavaCpp();
                }
                loaded = true;
            } catch (IOException | LinkageError e) {
                failure = explain(e);
                throw new BackendUnavailableException(failure, e);
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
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
            List<String> known = List.of(System.getProperty(FILES, "").split(File.pathSeparator, -1));
            List<String> files = areWhole(known) ? known : unpacked();
            if (files.isEmpty()) {
                return false;
            }
            // The libraries' start-up would initialise this class, which may read a jar, under the lock that Java 17
            // holds while any library loads. That deadlocks with a thread that is loading the JDK's own zip library.
            Class.forName(Pointer.class.getName());
            for (String file : files) {
                System.load(file);
            }
            System.setProperty(FILES, String.join(File.pathSeparator, files));
            System.setProperty(SIZES, sizes(files));

            for (Class<?> bound : List.of(openblas.class, DoublePointer.class, IntPointer.class)) {
                Class.forName(bound.getName());
            }
            return true;
        } catch (IOException | ClassNotFoundException | UnsatisfiedLinkError e) {
            return false; // the full search either succeeds or gives the reason
        } finally {
            System.clearProperty(JAVACPP_LOADS);
        }
    }

    private static boolean areWhole(List<String> files) {
        boolean exist = true;
        for (String file : files) {
            exist &= new File(file).isAbsolute() && new File(file).isFile();
        }
        return exist && sizes(files).equals(System.getProperty(SIZES));
    }

    /** Lists the different sizes in the files' folders, so as not to count the links and copies that JavaCPP's search adds. */
    private static String sizes(List<String> files) {
        Set<Long> sizes = new TreeSet<>();
        for (String file : files) {
            File[] beside = new File(file).getParentFile().listFiles();
            for (File library : beside == null ? new File[0] : beside) {
                if (library.getName().startsWith("lib") && !library.getName().contains("_nolapack")) {
                    sizes.add(library.length());
                }
            }
        }
        return sizes.toString();
    }

    /** Returns the files in the order of loading, or none if a jar is missing. */
    private static List<String> unpacked() throws IOException {
        NativeJar javacpp = NativeJar.find("javacpp");
        NativeJar blas = NativeJar.find("openblas");
        if (javacpp == null || blas == null) {
            return List.of();
        }
        List<String> files = new ArrayList<>();
        files.add(new File(javacpp.unpack(false), "libjnijavacpp.so").getPath());
        File folder = blas.unpack(false);
        File quadmath = new File(folder, "libquadmath.so.0");
        if (quadmath.exists()) { // the one library that is not looked for beside the library that needs it
            files.add(quadmath.getPath());
        }
        files.add(new File(folder, "libjniopenblas.so").getPath());
        return files;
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
