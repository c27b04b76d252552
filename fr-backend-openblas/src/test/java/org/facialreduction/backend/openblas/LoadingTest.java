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
import org.junit.jupiter.api.Test;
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

    /** Exits while another thread calls one kernel after another, and prints that thread's last state. */
    private static final String EXITING = """
            import org.facialreduction.spi.*;

            class Program {
                static volatile int kernels;

                public static void main(String[] arguments) throws Exception {
                    Backend backend = java.util.ServiceLoader.load(BackendProvider.class).findFirst().get().load();
                    Thread worker = new Thread(() -> {
                        while (true) {
                            backend.cholesky(Matrix.identity(600));
                            kernels++;
                        }
                    });
                    worker.start();
                    while (kernels == 0) {
                        Thread.sleep(1);
                    }
                    Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                        for (int wait = 0; wait < 3000 && worker.getState() != Thread.State.WAITING; wait++) {
                            java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
                        }
                        System.out.println(worker.getState());
                    }));
                    System.exit(0);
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

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInterruptedThreadLoadsItAndStaysInterrupted(boolean exclusive) throws Exception {
        String program = PROGRAM.replace("for (int attempt", "Thread.currentThread().interrupt(); for (int attempt")
                .replace("org.bytedeco.javacpp.Loader.isLoadLibraries()", "Thread.interrupted()")
                .replace("JavaCPP loads", "interrupted");
        assertThat(run(program, "-Dfr.openblas.exclusive=" + exclusive, true).lines())
                .containsExactly("3.0", "3.0", "interrupted: true");
    }

    @Test
    void theJvmCanExitBetweenTwoKernels() throws Exception {
        assertThat(run(EXITING, "-Dfr.openblas.exitBetweenKernels=true", true).lines())
                .containsExactly("WAITING");
    }

    private String run(boolean exclusive, boolean withNatives) throws Exception {
        return run(PROGRAM, "-Dfr.openblas.exclusive=" + exclusive, withNatives);
    }

    private String run(String program, String setting, boolean withNatives) throws Exception {
        String modulePath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry ->
                        entry.matches(".*(bytedeco|fr-api|fr-backend-openblas).*") && !entry.contains("test-classes"))
                .filter(entry -> withNatives || !entry.endsWith(Loader.getPlatform() + ".jar"))
                .collect(Collectors.joining(File.pathSeparator));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dorg.bytedeco.javacpp.cachedir=" + folder.resolve("a cache"),
                        setting,
                        "--enable-native-access=org.bytedeco.javacpp,org.bytedeco.openblas,org.facialreduction.backend.openblas",
                        "--module-path=" + modulePath,
                        "--add-modules=org.facialreduction.backend.openblas",
                        Files.writeString(folder.resolve("Program.java"), program)
                                .toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
