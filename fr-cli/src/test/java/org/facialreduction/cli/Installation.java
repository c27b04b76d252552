package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The packed archive, unpacked. */
record Installation(Path home, Path scratch) {
    static final Path ROOT = Path.of(System.getProperty("fr.root"));
    static final String VERSION = System.getProperty("fr.version");

    static Installation in(Path scratch) throws IOException, InterruptedException {
        Files.createDirectories(scratch);
        Installation installation = new Installation(scratch.resolve("fr-" + VERSION), scratch);
        Path archive = ROOT.resolve("fr-cli/target/fr-" + VERSION + ".tar.gz");
        installation.run(scratch, List.of("tar", "xzf", archive.toString())).exits(0);
        return installation;
    }

    /** Runs a script in which {@code fr} is this installation's. */
    Run shell(Path directory, String script) throws IOException, InterruptedException {
        return run(directory, List.of("bash", "-e", "-o", "pipefail", "-c", script));
    }

    Run run(Path directory, List<String> command) throws IOException, InterruptedException {
        Path out = Files.createTempFile(scratch, "out", "");
        Path err = Files.createTempFile(scratch, "err", "");
        Process process = process(directory, command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("%s ends", command)
                    .isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    ProcessBuilder process(Path directory, List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        builder.environment()
                .keySet()
                .removeAll(
                        List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "JAVA_OPTS", "FR_JAVA_OPTS"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("FR_CACHE", scratch.resolve("my cache").toString());
        builder.environment().put("PATH", home.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        return builder;
    }
}
