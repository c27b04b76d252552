package org.facialreduction.cli.user;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.facialreduction.cli.shell.Background;
import org.facialreduction.cli.shell.Console;
import org.jspecify.annotations.Nullable;

/**
 * While this is open, the first Ctrl-C interrupts the thread that opened it, and a second ends the process as usual.
 *
 * <p>A shutdown hook could neither set the exit status nor write files safely. The JDK's signals are reached by
 * reflection, since naming them is a warning that no annotation silences; without them Ctrl-C just ends the process.
 */
final class Interruption implements AutoCloseable {
    private final Thread worker = Thread.currentThread();
    private final Console console;
    private @Nullable Object usual;
    private boolean closed;

    private Interruption(Console console) {
        this.console = console;
    }

    /** The handler is set up on another thread, so that a short run does not wait for it. */
    static Interruption open(Console console) {
        Interruption interruption = new Interruption(console);
        Background.start("interruption", interruption::install);
        return interruption;
    }

    private Void install() throws ReflectiveOperationException {
        Class<?>[] kind = {Class.forName("sun.misc.SignalHandler")};
        InvocationHandler onSignal = (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(this, arguments);
            }
            interrupt();
            return null;
        };
        Object handler = Proxy.newProxyInstance(Interruption.class.getClassLoader(), kind, onSignal);
        synchronized (this) {
            usual = closed ? null : handle(handler);
        }
        return null;
    }

    private synchronized void interrupt() {
        if (!closed) {
            restore();
            console.complain("interrupted: ending with the best point so far; Ctrl-C again ends at once");
            worker.interrupt();
        }
    }

    /** Clears the thread's flag too, so that the results can be written. */
    @Override
    public synchronized void close() {
        closed = true;
        restore();
        Thread.interrupted();
    }

    private void restore() {
        try {
            if (usual != null) {
                handle(usual);
                usual = null;
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the handler of Ctrl-C was set, but cannot be taken back", e);
        }
    }

    /** Returns the handler that this one replaces. */
    private static Object handle(Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Method handle = signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"));
        return handle.invoke(null, signal.getConstructor(String.class).newInstance("INT"), handler);
    }
}
