package org.lisdiscovery.sip.proxy.internal.transport;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;

/** TLS between a connection's socket and its messages. The handshake's arithmetic is done on another thread. */
final class TlsSession {
    private final SSLEngine engine;
    private final Connections table;
    private final Connection connection;
    private final Queue<ByteBuffer> toEncrypt = new ArrayDeque<>(2);
    private ByteBuffer toDecrypt = ByteBuffer.allocate(0);
    private long toEncryptBytes;
    /** Whether the engine is not to be touched: before the start, on the other thread, or further up the stack. */
    private boolean busy = true;

    TlsSession(SSLEngine engine, Connections table, Connection connection) {
        this.engine = engine;
        this.table = table;
        this.connection = connection;
    }

    void start() throws IOException {
        engine.beginHandshake();
        resume();
    }

    void send(byte[] bytes) throws IOException {
        toEncrypt.add(ByteBuffer.wrap(bytes));
        toEncryptBytes += bytes.length;
        work();
    }

    void received(ByteBuffer data) throws IOException {
        toDecrypt = ByteBuffer.allocate(toDecrypt.remaining() + data.remaining())
                .put(toDecrypt)
                .put(data)
                .flip();
        work();
    }

    long held() {
        return toEncryptBytes + toDecrypt.capacity();
    }

    private void resume() throws IOException {
        busy = false;
        work();
    }

    private void work() throws IOException {
        if (busy) {
            return;
        }
        busy = true;
        boolean progress = true;
        while (progress && !connection.isClosed()) {
            HandshakeStatus status = engine.getHandshakeStatus();
            if (status == HandshakeStatus.NEED_TASK) {
                table.handshakes().execute(this::calculate);
                return;
            }
            ByteBuffer next = null;
            if (status == HandshakeStatus.NOT_HANDSHAKING) {
                connection.opened();
                next = toEncrypt.peek();
            }
            if (status == HandshakeStatus.NEED_WRAP) {
                encrypt(ByteBuffer.allocate(0));
            } else if (next != null) {
                encrypt(next);
                toEncryptBytes -= next.hasRemaining() ? 0 : toEncrypt.remove().capacity();
            } else {
                progress = decrypt();
            }
        }
        if (!toDecrypt.hasRemaining()) {
            toDecrypt = ByteBuffer.allocate(0);
        }
        busy = false;
    }

    private void calculate() {
        for (Runnable task = engine.getDelegatedTask(); task != null; task = engine.getDelegatedTask()) {
            task.run();
        }
        table.loop().execute(() -> connection.attempt(this::resume));
    }

    private void encrypt(ByteBuffer plain) throws IOException {
        ByteBuffer out = table.scratch();
        check(engine.wrap(plain, out));
        byte[] record = new byte[out.position()];
        out.flip().get(record);
        connection.write(record);
    }

    private boolean decrypt() throws IOException {
        ByteBuffer out = table.scratch();
        SSLEngineResult result = check(engine.unwrap(toDecrypt, out));
        connection.deliver(out.flip());
        return result.bytesConsumed() > 0;
    }

    private SSLEngineResult check(SSLEngineResult result) throws IOException {
        if (result.getStatus() == SSLEngineResult.Status.CLOSED) {
            throw new EOFException("it ended the TLS session");
        }
        if (result.getStatus() == SSLEngineResult.Status.BUFFER_OVERFLOW) {
            throw new SSLException("a TLS record is too large");
        }
        return result;
    }
}
