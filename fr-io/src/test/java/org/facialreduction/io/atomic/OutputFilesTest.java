package org.facialreduction.io.atomic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
    @TempDir
    Path folder;

    @Test
    void filesAppearTogetherAtTheCommit() throws IOException {
        Path old = Files.writeString(folder.resolve("old"), "before");
        try (OutputFiles outputs = OutputFiles.sparing(List.of())) {
            outputs.open(old).write('a');
            outputs.open(folder.resolve("new")).write('b');
            assertThat(old).hasContent("before");
            assertThat(folder.resolve("new")).doesNotExist();
            outputs.commit();
        }
        assertThat(old).hasContent("a");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old", "new");
    }

    @Test
    void aFailureLeavesNothing() throws IOException {
        Path old = Files.writeString(folder.resolve("old"), "before");
        try (OutputFiles outputs = OutputFiles.sparing(List.of())) {
            outputs.open(old).write('a');
            assertThatThrownBy(() -> outputs.open(folder.resolve("no/such")))
                    .hasMessageContaining("folder does not exist");
            assertThatThrownBy(() -> outputs.open(folder)).hasMessageContaining("is a directory");
            assertThatThrownBy(() -> outputs.open(folder.resolve("./old"))).hasMessageContaining("two outputs");
        }
        assertThat(old).hasContent("before");
        assertThat(folder.toFile().list()).containsExactly("old");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInputIsSparedUnderAnyName() throws IOException {
        Path input = Files.writeString(folder.resolve("input"), "precious");
        Path link = Files.createSymbolicLink(folder.resolve("link"), input);
        try (OutputFiles outputs = OutputFiles.sparing(List.of(input))) {
            assertThatThrownBy(() -> outputs.open(link)).hasMessageContaining("is an input");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAndPermissionsAreOrdinary() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "");
        var ordinary = Files.getPosixFilePermissions(secret);
        Files.setPosixFilePermissions(secret, PosixFilePermissions.fromString("rw-------"));
        try (OutputFiles outputs = OutputFiles.sparing(List.of())) {
            outputs.open(Files.createSymbolicLink(folder.resolve("link"), secret))
                    .write('a');
            outputs.open(folder.resolve("new"));
            outputs.commit();
        }
        assertThat(secret).hasContent("a");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
                .isEqualTo("rw-------");
        assertThat(Files.getPosixFilePermissions(folder.resolve("new"))).isEqualTo(ordinary);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalLeavesNothing() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String target = folder.resolve("half").toString();
        Process writer = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Stalled.class.getName(), target)
                .start();
        try {
            assertThat(writer.getInputStream().read()).isEqualTo('!');
            assertThat(folder.toFile().list()).hasSize(1);
        } finally {
            writer.destroy();
            writer.waitFor();
        }
        assertThat(folder).isEmptyDirectory();
    }

    static final class Stalled {
        public static void main(String[] arguments) throws Exception {
            OutputFiles.sparing(List.of()).open(Path.of(arguments[0])).write('a');
            System.out.println('!');
            Thread.sleep(60_000);
        }

        private Stalled() {}
    }
}
