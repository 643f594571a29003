package org.lisdiscovery.cli;

import org.jspecify.annotations.Nullable;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.StartException;

/** A suite that is closed also if a signal ends the process, even while it starts. */
final class Session implements AutoCloseable {
    private final Thread hook;
    private @Nullable LisSuite suite; // guarded by this
    private boolean closed; // guarded by this

    /** Creates a session that a signal cuts short, with the JVM's usual exit status. */
    Session() {
        this(() -> {});
    }

    /** Creates a session that runs {@code afterSignal} once a signal has closed it. */
    Session(Runnable afterSignal) {
        hook = new Thread(
                () -> {
                    closeSuite();
                    afterSignal.run();
                },
                "lis-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    synchronized LisSuite start(LisSuite.Builder builder) throws StartException {
        if (closed) {
            throw new IllegalStateException("a signal came before the start");
        }
        suite = builder.start();
        return suite;
    }

    /** After a signal this method never returns, so that errors caused by the closed suite are not printed. */
    @Override
    public void close() throws InterruptedException {
        closeSuite();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            awaitSignal();
        }
    }

    /** Waits for the process to end. */
    static void awaitSignal() throws InterruptedException {
        Thread.currentThread().join();
    }

    private synchronized void closeSuite() {
        closed = true;
        if (suite != null) {
            suite.close();
        }
    }
}
