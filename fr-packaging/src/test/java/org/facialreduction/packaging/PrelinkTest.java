package org.facialreduction.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrelinkTest {
    private static final String PACKAGE = "org/facialreduction/packaging";

    @TempDir
    Path root;

    @BeforeEach
    void rewriteACopyOfTheSpecimen() throws Exception {
        Path compiled = Path.of(Specimen.class.getResource("Specimen.class").toURI());
        Path folder = Files.createDirectories(root.resolve(PACKAGE));
        try (var files = Files.newDirectoryStream(compiled.getParent(), "Specimen*.class")) {
            for (Path file : files) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        Prelink.rewrite(root);
    }

    @Test
    void everyKindOfLambdaGivesWhatItGaveBefore() throws Exception {
        try (var loader = new URLClassLoader(new URL[] {root.toUri().toURL()}, null)) {
            Object rewritten =
                    loader.loadClass(Specimen.class.getName()).getConstructor().newInstance();

            assertThat(rewritten).isNotInstanceOf(Specimen.class);
            assertThat(((Supplier<?>) rewritten).get()).isEqualTo(new Specimen().get());
        }
    }

    @Test
    void noLambdaIsLeftToLink() throws IOException {
        assertThat(contents()).containsKey("Specimen$$Lambda1.class").allSatisfy((name, bytes) -> assertThat(bytes)
                .doesNotContain("LambdaMetafactory"));
    }

    @Test
    void aSecondRunChangesNothing() throws IOException {
        Map<String, String> first = contents();

        Prelink.rewrite(root);

        assertThat(contents()).isEqualTo(first);
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (var files = Files.newDirectoryStream(root.resolve(PACKAGE))) {
            for (Path file : files) {
                contents.put(file.getFileName().toString(), Files.readString(file, ISO_8859_1));
            }
        }
        return contents;
    }
}
