package org.lisdiscovery.http.internal;

import java.nio.channels.ClosedSelectorException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.nio.ClientHttp1IOEventHandler;
import org.apache.hc.core5.http.impl.nio.ClientHttp1StreamDuplexerFactory;
import org.apache.hc.core5.http.protocol.DefaultHttpProcessor;
import org.apache.hc.core5.http.protocol.RequestContent;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.reactor.DefaultConnectingIOReactor;
import org.apache.hc.core5.reactor.IOReactorConfig;
import org.apache.hc.core5.reactor.IOReactorShutdownException;
import org.apache.hc.core5.util.TimeValue;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/**
 * The I/O threads, started at the first connection. They use socket channels, which never go through a proxy.
 */
final class Reactor {
    private static final Logger LOG = Logs.getLogger(Reactor.class);
    private static final Http1Config LIMITS = Http1Config.custom()
            .setMaxLineLength(8192)
            .setMaxHeaderCount(100)
            .setBufferSize(4096)
            .build();

    private final int threads;
    private @Nullable DefaultConnectingIOReactor running;
    private boolean closed;

    Reactor(int threads) {
        this.threads = threads;
    }

    synchronized void connect(ClientConnection connection, Deadline deadline) {
        try {
            connection.connect(started(), deadline);
        } catch (IOReactorShutdownException e) {
            // An I/O thread that has died, of lack of memory for instance, must not end all later requests.
            LOG.warn("An I/O thread has ended unexpectedly; starting new ones");
            stop();
            connection.connect(started(), deadline);
        }
    }

    synchronized void close() {
        closed = true;
        stop();
    }

    private void stop() {
        DefaultConnectingIOReactor old = running;
        running = null;
        if (old != null) {
            // A graceful shutdown lets each thread close its sockets. The wait is bounded, as some may be connecting.
            old.initiateShutdown();
            try {
                old.awaitShutdown(TimeValue.ofMilliseconds(250));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            old.close(CloseMode.IMMEDIATE);
        }
    }

    private static void log(Exception failure) {
        // A ClosedSelectorException only means that the thread was stopped.
        if (!(failure instanceof ClosedSelectorException)) {
            LOG.warn("I/O failed: {}", FailureText.describe(failure));
        }
    }

    private DefaultConnectingIOReactor started() {
        if (closed) {
            throw new RefusedException(GuardedHttp.STOPPED);
        }
        if (running == null) {
            ClientHttp1StreamDuplexerFactory protocol =
                    new ClientHttp1StreamDuplexerFactory(new DefaultHttpProcessor(new RequestContent()), LIMITS, null);
            running = new DefaultConnectingIOReactor(
                    (session, connection) -> {
                        ((ClientConnection) connection).established(session);
                        return new ClientHttp1IOEventHandler(protocol.create(session));
                    },
                    IOReactorConfig.custom()
                            .setIoThreadCount(threads)
                            .setTcpNoDelay(true)
                            .build(),
                    Threads.named("http-io"),
                    null,
                    Reactor::log,
                    null,
                    session -> session.close(CloseMode.IMMEDIATE));
            running.start();
        }
        return running;
    }
}
