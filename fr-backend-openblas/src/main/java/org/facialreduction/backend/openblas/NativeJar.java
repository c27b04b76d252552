package org.facialreduction.backend.openblas;

import java.io.File;
import java.io.IOException;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.jar.JarEntry;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/**
 * The jar with this platform's native files for one Bytedeco library.
 *
 * <p>No module can require it, since its name depends on the platform. So on the module path it is usually present but
 * not resolved, and no class loader sees it; it is then opened as a file.
 *
 * @param jniLibrary the address of its JNI library, beside which the other files lie
 * @param isResolved whether JavaCPP can find it unaided
 */
record NativeJar(URL jniLibrary, boolean isResolved) {
    static @Nullable NativeJar find(String library) throws IOException {
        String platform = Loader.getPlatform();
        String entry = "org/bytedeco/" + library + "/" + platform + "/" + System.mapLibraryName("jni" + library);
        URL visible = NativeJar.class.getClassLoader().getResource(entry);
        if (visible != null) {
            return new NativeJar(visible, true);
        }
        URI jar = onModulePath("org.bytedeco." + library + "." + platform.replace('-', '.'));
        return jar == null
                ? null
                : new NativeJar(URI.create("jar:" + jar + "!/" + entry).toURL(), false);
    }

    private static @Nullable URI onModulePath(String module) throws IOException {
        String modulePath = System.getProperty("jdk.module.path");
        if (modulePath == null) {
            return null;
        }
        String[] names = modulePath.split(File.pathSeparator, -1);
        Path[] entries = new Path[names.length];
        for (int k = 0; k < names.length; k++) {
            entries[k] = Path.of(names[k]);
        }
        try {
            Optional<ModuleReference> found = ModuleFinder.of(entries).find(module);
            return found.isPresent() ? found.get().location().orElse(null) : null;
        } catch (FindException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /**
     * Unpacks the libraries into JavaCPP's cache, unless they are there already, and returns their folder.
     *
     * @param withoutLapackToo whether to add the bindings without LAPACK, which JavaCPP insists on loading first, and
     *     the renamed copy of OpenBLAS that they link to
     */
    File unpack(boolean withoutLapackToo) throws IOException {
        if (!(jniLibrary.openConnection() instanceof JarURLConnection connection)) {
            throw new IOException(jniLibrary + " is not in a jar");
        }
        String folder = parent(connection.getEntryName());
        for (JarEntry entry : Collections.list(connection.getJarFile().entries())) {
            if (entry.isDirectory() || !parent(entry.getName()).equals(folder)) {
                continue;
            }
            String name = entry.getName().substring(folder.length());
            if (!name.contains("_full") && (withoutLapackToo || !name.contains("_nolapack"))) {
                cache(name);
            }
            if (withoutLapackToo && name.startsWith("libopenblas.")) {
                cache(name + "#" + name.replace("openblas", "openblas_nolapack"));
            }
        }
        return Loader.cacheResource(jniLibrary).getParentFile();
    }

    private void cache(String name) throws IOException {
        Loader.cacheResource(new URL(parent(jniLibrary.toString()) + name));
    }

    private static String parent(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }
}
