package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.facialreduction.spi.BackendUnavailableException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: parses the command line, runs a subcommand, and turns every failure into a message and a status. */
public final class Main {
    private Main() {}

    /** Runs the command, and exits. */
    @SuppressWarnings("SystemConsoleNull") // only a guess, for when no launcher has looked at standard error
    public static void main(String[] args) {
        // Without these picocli loads dozens of classes that fr has no use for.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        String terminal = System.getProperty("fr.terminal");
        Console console = new Console(
                System.in,
                new PrintStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)), false, UTF_8),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
                terminal == null ? System.console() != null : Boolean.parseBoolean(terminal));
        System.exit(run(console, args));
    }

    /** Runs the command, and returns its exit code. */
    static int run(Console console, String... args) {
        ExitStatus status;
        try {
            status = dispatch(console, args);
        } catch (ParameterException e) {
            status = misuse(console, e);
        } catch (Refusal | BackendUnavailableException e) {
            status = refuse(console, String.valueOf(e.getMessage()));
        } catch (IOException e) {
            status = refuse(console, describe(e));
        } catch (UncheckedIOException e) {
            status = refuse(console, describe(Objects.requireNonNull(e.getCause())));
        } catch (OutOfMemoryError e) {
            status = refuse(console, Memory.exhausted());
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
            console.complain("internal failure: " + e + origin(e));
            status = ExitStatus.FAILED;
        }
        if (console.out().checkError()) {
            status = refuse(console, "cannot write to standard output");
        }
        return status.code;
    }

    private static ExitStatus dispatch(Console console, String[] args) throws IOException {
        ParseResult parsed = Converters.registerWith(
                        new CommandLine(RootCommand.forArguments(args).spec()))
                .setExpandAtFiles(false)
                .parseArgs(args);
        List<CommandLine> chain = parsed.asCommandLineList();
        for (CommandLine line : chain) {
            if (line.isUsageHelpRequested()) {
                console.out().print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
                return ExitStatus.DONE;
            }
        }
        CommandLine last = chain.get(parsed.isVersionHelpRequested() ? 0 : chain.size() - 1);
        return last.<Command>getCommand().run(console);
    }

    private static ExitStatus misuse(Console console, ParameterException e) {
        console.complain(String.valueOf(e.getMessage()));
        PrintWriter err = new PrintWriter(console.err(), true, UTF_8);
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.BAD_INPUT;
    }

    private static ExitStatus refuse(Console console, String message) {
        console.complain(Memory.withAdvice(message));
        return ExitStatus.BAD_INPUT;
    }

    private static String describe(IOException e) {
        boolean bare = e instanceof FileSystemException failure && failure.getReason() == null;
        if (bare && e instanceof NoSuchFileException) {
            return e.getMessage() + ": no such file";
        }
        if (bare && e instanceof AccessDeniedException) {
            return e.getMessage() + ": permission denied";
        }
        return bare || e.getMessage() == null ? e.toString() : e.getMessage();
    }

    /** Returns the one frame that a bug report needs. */
    private static String origin(Throwable failure) {
        for (StackTraceElement frame : failure.getStackTrace()) {
            if (frame.getClassName().startsWith("org.facialreduction.")) {
                return " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
            }
        }
        return "";
    }
}
