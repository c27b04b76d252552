package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.facialreduction.cli.shell.Console;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code fr serve}, as the Python package uses it. */
class ServerTest extends Workspace {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final PrintStream requests;
    private final BufferedReader replies;
    private final FutureTask<Integer> server;

    ServerTest() throws IOException {
        Pipe in = Pipe.open();
        Pipe out = Pipe.open();
        requests = new PrintStream(Channels.newOutputStream(in.sink()), true, UTF_8);
        replies = new BufferedReader(Channels.newReader(out.source(), UTF_8));
        Console console = new Console(
                Channels.newInputStream(in.source()),
                new PrintStream(Channels.newOutputStream(out.sink()), false, UTF_8),
                new PrintStream(err, true, UTF_8),
                false);
        server = new FutureTask<>(() -> Server.run(console));
        new Thread(server).start();
    }

    @AfterEach
    void endTheInput() {
        requests.close();
    }

    private Run ask(Object... words) throws IOException {
        requests.println(new ObjectMapper()
                .writeValueAsString(Arrays.stream(words).map(Object::toString).toList()));
        StringBuilder remarks = new StringBuilder();
        JsonNode reply = Run.parse(replies.readLine());
        for (; reply.has("err"); reply = Run.parse(replies.readLine())) {
            remarks.append(reply.get("err").asText());
        }
        return new Run(reply.get("status").asInt(), reply.get("out").asText(), remarks.toString());
    }

    @Test
    void runsOneCommandAfterAnotherUntilItsInputEnds() throws Exception {
        ask("solve", file("missing")).isRefused("no such file");
        requests.println("[]"); // with nothing to interrupt, it must not touch the next command
        Run run = ask("solve", file("a \"problem\"", INTERIOR), "--json", "--progress")
                .exits(0);
        assertThat(run.json().get("status").asText()).isEqualTo("optimal");
        assertThat(run.err()).contains("] reading\n", "] solving\n");
        requests.close();
        assertThat(server.get()).isZero();
        assertThat(err.size()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve p", "[\"solve\", 1]", "[\"solve\"", "[] []", ""})
    void refusesWhatIsNoCommandLine(String line) throws Exception {
        requests.println(line);
        assertThat(server.get()).isEqualTo(2);
        assertThat(err.toString(UTF_8)).isEqualTo("fr: serve takes a JSON array of strings on each line\n");
    }
}
