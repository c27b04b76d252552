package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Failure;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * {@code fr serve}, which the Python package keeps as a child, so that a JVM starts once and not for each solve.
 *
 * <p>Each line of standard input is a command line, as a JSON array of strings. Standard output gets {@code {"err":
 * text}} for what the command says on its way, and then {@code {"status": code, "out": text}}; only then may the next
 * be sent. An empty array interrupts the running command. The end of the input does too, and ends the process: that is
 * how it ends with its parent.
 */
final class Server {
    /** How long a command gets to stop once nobody waits for it. */
    private static final long GRACE_MILLISECONDS = 1000;

    /** A heap that has grown beyond this is collected after its command, so that an idle process does not hold it. */
    private static final long IDLE_HEAP = 1L << 30;

    private final Console console;
    private final JsonFactory json = new JsonFactory();

    /** One thread runs all commands, since a backend keeps its workspace by thread. */
    private final Thread worker = new Thread(this::work, "fr-command");

    private @Nullable List<String> running;
    private boolean ended;

    private Server(Console console) {
        this.console = console;
    }

    /** Serves until the input ends, and returns the exit code. */
    static int run(Console console) {
        try {
            new Server(console).serve();
            return ExitStatus.DONE.code;
        } catch (IOException | Refusal e) {
            console.complain(Failure.of(e).message());
            return ExitStatus.BAD_INPUT.code;
        }
    }

    private void serve() throws IOException {
        worker.setDaemon(true);
        worker.start();
        try {
            BufferedReader requests = new BufferedReader(new InputStreamReader(console.in(), UTF_8));
            for (String line = requests.readLine(); line != null; line = requests.readLine()) {
                take(words(line));
            }
        } finally {
            end();
        }
    }

    private List<String> words(String line) throws IOException {
        try (JsonParser parser = json.createParser(line)) {
            List<String> words = new ArrayList<>();
            boolean array = parser.nextToken() == JsonToken.START_ARRAY;
            while (array && parser.nextToken() == JsonToken.VALUE_STRING) {
                words.add(parser.getText());
            }
            if (parser.currentToken() == JsonToken.END_ARRAY && parser.nextToken() == null) {
                return words;
            }
        } catch (JsonProcessingException e) {
            // The advice is the same.
        }
        throw new Refusal("serve takes a JSON array of strings on each line");
    }

    private synchronized void take(List<String> words) {
        if (running == null) {
            running = words.isEmpty() ? null : words;
            notifyAll();
        } else if (words.isEmpty()) {
            worker.interrupt();
        } else {
            throw new Refusal("serve takes a command only after it has answered the last");
        }
    }

    private void end() {
        synchronized (this) {
            ended = true;
            worker.interrupt();
        }
        try {
            worker.join(GRACE_MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void work() {
        for (List<String> words = next(); words != null; words = next()) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            PrintStream err = new PrintStream(new Remarks(), true, UTF_8);
            int status = Main.run(
                    new Console(InputStream.nullInputStream(), new PrintStream(out, true, UTF_8), err, false),
                    words.toArray(String[]::new));
            err.flush();
            synchronized (this) {
                running = null;
                Thread.interrupted(); // an interruption that came late is not for the next command
            }
            send(new Json().put("status", status).put("out", out.toString(UTF_8)));
            if (Runtime.getRuntime().totalMemory() > IDLE_HEAP) {
                System.gc();
            }
        }
    }

    /** Waits for a command, and returns it; or null at the end. */
    private synchronized @Nullable List<String> next() {
        while (running == null && !ended) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt(); // a command has come meanwhile, or the end
            }
        }
        return ended ? null : running;
    }

    private void send(Json message) {
        synchronized (console.out()) {
            try {
                message.writeTo(console.out());
            } catch (IOException e) {
                throw new UncheckedIOException(e); // a PrintStream throws none
            }
            console.out().flush();
        }
    }

    /** A command's standard error, which goes out line by line. */
    private final class Remarks extends ByteArrayOutputStream {
        @Override
        public synchronized void flush() {
            if (count > 0 && buf[count - 1] == '\n') {
                send(new Json().put("err", toString(UTF_8)));
                reset();
            }
        }
    }
}
