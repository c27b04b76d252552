package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.facialreduction.cli.csdp.Csdp;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.DeferredBackend;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Failure;
import org.facialreduction.cli.shell.Outputs;

/** The entry point: runs a subcommand, and turns every failure into a message and a status. */
public final class Main {
    private Main() {}

    /** Runs the command, and exits. */
    @SuppressWarnings("SystemConsoleNull") // only a guess, for when no launcher has looked at standard error
    public static void main(String[] args) {
        String terminal = System.getProperty("fr.terminal");
        Console console = new Console(
                System.in,
                new PrintStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)), false, UTF_8),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
                terminal == null ? System.console() != null : Boolean.parseBoolean(terminal));
        System.exit(args.length == 1 && args[0].equals("serve") ? Server.run(console) : run(console, args));
    }

    /** Runs the command, and returns its exit code. */
    static int run(Console console, String... args) {
        List<String> words = List.of(args);
        if (args.length > 0 && args[0].equals("csdp") && !words.contains("--help") && !words.contains("-h")) {
            return csdp(
                    console,
                    Path.of(""),
                    Objects.requireNonNullElse(System.getenv("FR_CSDP_GOAL"), ""),
                    words.subList(1, args.length));
        }
        try {
            ExitStatus status = RootCommand.execute(console, args);
            Outputs.requireWritten(console);
            return status.code;
        } catch (IOException | RuntimeException | Error e) {
            console.out().flush();
            Failure failure = Failure.of(e);
            console.complain(failure.message());
            return (failure.isInternal() ? ExitStatus.FAILED : ExitStatus.BAD_INPUT).code;
        }
    }

    /** Runs {@code fr csdp}, whose arguments and exit codes are CSDP's. Even warnings go to standard output. */
    static int csdp(Console console, Path folder, String goal, List<String> args) {
        Console merged = new Console(console.in(), console.out(), console.out(), false);
        try (DeferredBackend backend = new DeferredBackend(merged)) {
            Consumer<String> out = line -> {
                merged.say(line);
                merged.out().flush();
            };
            return new Csdp(folder, goal, backend::suit, out)
                    .run(args, e -> Failure.of(e).message());
        } catch (RuntimeException | Error e) {
            merged.complain(Failure.of(e).message());
            merged.out().flush();
            return e instanceof OutOfMemoryError ? Csdp.OUT_OF_MEMORY : Csdp.INTERNAL_FAILURE;
        }
    }
}
