package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.facialreduction.cli.shell.Console;

/** A finished run of the command. */
record Run(int status, String out, String err) {
    /** Runs the command in this process. Each argument counts as its {@code toString()}. */
    static Run fr(Object... args) {
        return withInput("", args);
    }

    static Run withInput(String input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                false);
        int status = Main.run(console, Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static JsonNode parse(String json) {
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asserts the exit status, and that there is no stack trace. */
    Run exits(int expected) {
        assertThat(status).as("the exit status of %s", this).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ");
        return this;
    }

    /** Asserts success, with nothing on standard error. */
    Run succeeds() {
        assertThat(exits(0).err).isEmpty();
        return this;
    }

    /** Asserts exit status 2, no result, and a message with these parts. */
    void isRefused(String... parts) {
        assertThat(exits(2).err).startsWith("fr: ").contains(parts).doesNotContain("Exception");
        assertThat(out).isEmpty();
    }

    /** Returns standard output, which must be one JSON value. */
    JsonNode json() {
        return parse(out);
    }
}
