package org.facialreduction.cli;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The problems with known answers that were written for this project, and so are among its test resources. */
final class OwnProblems {
    private OwnProblems() {}

    static Path path(String name) {
        try {
            return Path.of(Objects.requireNonNull(OwnProblems.class.getResource("problems"))
                            .toURI())
                    .resolve(name);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static boolean has(String name) {
        return Files.exists(path(name));
    }
}
