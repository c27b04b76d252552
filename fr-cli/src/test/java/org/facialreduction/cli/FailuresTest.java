package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command does when the machine lets it down. */
class FailuresTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"reduce", "solve"})
    void aFailedWriteToStandardOutputReplacesNoOtherFile(String command) throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(),
                new PrintStream(closed, false, UTF_8),
                new PrintStream(err, true, UTF_8),
                false);
        Path old = file("c.json", "old");
        int status = Main.run(
                console, command, file("p", ZERO_CORNER).toString(), "-o", "-", "--certificate", old.toString());
        assertThat(status).isEqualTo(2);
        assertThat(err.toString(UTF_8).lines()).containsExactly("fr: cannot write to standard output");
        assertThat(old).hasContent("old");
        assertThat(files()).containsExactly("c.json", "p");
    }

    @Test
    void onlyALackOfHeapIsMetWithMoreHeap() {
        assertThat(Failure.of(new OutOfMemoryError("Java heap space")).message())
                .containsPattern("-Xmx\\d+g");
        for (String cause : List.of("cannot allocate 900 MiB of native memory", "unable to create native thread")) {
            assertThat(Failure.of(new OutOfMemoryError(cause)).message()).contains("native memory", "lower the heap");
        }
    }
}
