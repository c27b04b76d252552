package org.facialreduction.cli.shell;

import java.io.PrintStream;
import org.facialreduction.api.PathStep;

/**
 * Shows how a long run is going. On a terminal it keeps one line up to date, and erases it at the end; when asked for,
 * it prints a line for every step, which suits a log.
 */
public final class Progress implements AutoCloseable {
    public static final String ERASE_LINE = "\r" + " ".repeat(79) + "\r";

    /** The line's refresh period, which is also how long a run may take without showing it. */
    private static final long PERIOD_MILLISECONDS = 500;

    private final PrintStream err;
    private final boolean logged;
    private final boolean live;
    private final long start = System.nanoTime();
    private String stage = "starting";
    private boolean shown;
    private boolean closed;

    private Progress(PrintStream err, boolean logged, boolean live) {
        this.err = err;
        this.logged = logged;
        this.live = live;
    }

    public static Progress start(Console console, boolean asked) {
        Progress progress = new Progress(console.err(), asked, console.terminal() && !asked);
        if (progress.live) {
            Background.start("progress", progress::refreshUntilClosed);
        }
        return progress;
    }

    public boolean isVisible() {
        return logged || live;
    }

    public void step(PathStep step) {
        if (isVisible()) {
            stage("pass " + step.pass() + " (" + Words.of(step.side()) + "), step " + step.iteration() + ", alpha "
                    + Words.scientific(step.alpha()));
        }
    }

    public synchronized void stage(String description) {
        stage = Console.printable(description);
        if (logged) {
            err.println(line());
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
        if (shown) {
            shown = false;
            err.print(ERASE_LINE);
            err.flush();
        }
    }

    private synchronized Void refreshUntilClosed() throws InterruptedException {
        while (!closed) {
            wait(PERIOD_MILLISECONDS);
            if (!closed) {
                String line = line();
                err.print(ERASE_LINE + line.substring(0, Math.min(line.length(), ERASE_LINE.length() - 2)));
                err.flush();
                if (!shown) {
                    shown = true;
                    eraseOnInterrupt();
                }
            }
        }
        return null;
    }

    /** After Ctrl-C the shell's prompt would follow the line. */
    private void eraseOnInterrupt() {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        } catch (IllegalStateException e) {
            close(); // it has happened already
        }
    }

    private String line() {
        return "[" + Words.seconds((System.nanoTime() - start) / 1e9) + "] " + stage;
    }
}
