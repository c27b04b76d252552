package org.facialreduction.backend.openblas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test starts a JVM on the module path, with an empty cache and without resolving the native modules. */
class LoadingTest {
    private static final String PROGRAM = """
            import org.facialreduction.spi.*;

            class Program {
                public static void main(String[] arguments) {
                    var provider = java.util.ServiceLoader.load(BackendProvider.class).findFirst().get();
                    for (int attempt = 0; attempt < 2; attempt++) {
                        try {
                            System.out.println(provider.load().cholesky(Matrix.wrap(1, 1, new double[] {9})).get().get(0, 0));
                        } catch (BackendUnavailableException e) {
                            System.out.println(e.getMessage());
                        }
                    }
                    System.out.println("JavaCPP loads: " + org.bytedeco.javacpp.Loader.isLoadLibraries());
                }
            }
            """;

    @TempDir
    Path folder;

    @BeforeAll
    static void needsNativeLibraries() throws IOException {
        assumeTrue(NativeJar.find("openblas") != null, "no native libraries for this platform");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void loadsQuietly(boolean exclusive) throws Exception {
        assertThat(run(exclusive, true).lines()).containsExactly("3.0", "3.0", "JavaCPP loads: true");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void namesTheMissingJarEveryTime(boolean exclusive) throws Exception {
        String message =
                "the jar of org.bytedeco:openblas with classifier " + Loader.getPlatform() + " is not installed";
        assertThat(run(exclusive, false).lines()).containsExactly(message, message, "JavaCPP loads: true");
    }

    private String run(boolean exclusive, boolean withNatives) throws Exception {
        String modulePath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry ->
                        entry.matches(".*(bytedeco|fr-api|fr-backend-openblas).*") && !entry.contains("test-classes"))
                .filter(entry -> withNatives || !entry.endsWith(Loader.getPlatform() + ".jar"))
                .collect(Collectors.joining(File.pathSeparator));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dorg.bytedeco.javacpp.cachedir=" + folder.resolve("a cache"),
                        "-Dfr.openblas.exclusive=" + exclusive,
                        "--enable-native-access=org.bytedeco.javacpp,org.bytedeco.openblas,org.facialreduction.backend.openblas",
                        "--module-path=" + modulePath,
                        "--add-modules=org.facialreduction.backend.openblas",
                        Files.writeString(folder.resolve("Program.java"), PROGRAM)
                                .toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
