package org.lisdiscovery.sip.proxy.internal.message;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the messages in a datagram or a stream (RFC 3261 §18.3). Between messages it holds no memory. */
public final class Framer {
    private static final byte[] EMPTY = {};

    private final Listener listener;
    private byte[] buffer = EMPTY;
    private int start;
    private int end;
    private int searched;
    private int toSkip;
    private int lineFeeds;
    private @Nullable MessageHead head;

    public Framer(Listener listener) {
        this.listener = listener;
    }

    /** Reads one datagram. What is not SIP, a keep-alive say, is ignored. */
    public static void datagram(byte[] bytes, int length, int limit, Listener listener) {
        int from = 0;
        while (from < length && isLineBreak(bytes[from])) {
            from++;
        }
        int blankLine = MessageHead.end(bytes, from, length);
        int bodyStart = blankLine < 0 ? length : blankLine;
        MessageHead parsed = MessageHead.parse(bytes, from, bodyStart);
        if (parsed == null) {
            return;
        }
        int bodyLength = parsed.contentLength() == MessageHead.ABSENT ? length - bodyStart : parsed.contentLength();
        if (bodyLength != length - bodyStart
                && !isPadded(bytes, bodyStart, bodyLength, length)
                && listener.mendsLength(parsed.message())) {
            bodyLength = length - bodyStart;
        }
        if (length > limit) {
            listener.unusable(parsed.message(), 513);
        } else if (bodyLength == MessageHead.MALFORMED || bodyLength > length - bodyStart) {
            listener.unusable(parsed.message(), 400);
        } else {
            listener.received(parsed.message().body(Arrays.copyOfRange(bytes, bodyStart, bodyStart + bodyLength)));
        }
    }

    /**
     * Reads the next part of a stream.
     *
     * @throws ProtocolException if there is no telling where the next message starts
     */
    public void feed(ByteBuffer data, int limit) throws ProtocolException {
        append(data);
        boolean progress = true;
        while (progress) {
            MessageHead current = head;
            progress = current == null ? readHead(limit) : readBody(current);
        }
        if (start == end) {
            buffer = EMPTY;
            start = 0;
            end = 0;
        }
    }

    /** Returns about how much memory it holds for an unfinished message. */
    public int held() {
        return buffer.length + (head == null ? 0 : head.message().weight());
    }

    private void append(ByteBuffer data) {
        int count = data.remaining();
        if (end + count > buffer.length) {
            int kept = end - start;
            byte[] larger = new byte[kept + Math.max(count, kept / 2)];
            System.arraycopy(buffer, start, larger, 0, kept);
            buffer = larger;
            start = 0;
            end = kept;
        }
        data.get(buffer, end, count);
        end += count;
    }

    private boolean readHead(int limit) throws ProtocolException {
        skipBetweenMessages();
        int bodyStart = MessageHead.end(buffer, start + searched, end);
        int size = (bodyStart < 0 ? end : bodyStart) - start;
        if (bodyStart < 0 && size <= limit) {
            searched = Math.max(0, size - 2);
            return false;
        }
        MessageHead parsed = MessageHead.parse(buffer, start, start + size);
        if (parsed == null) {
            throw new ProtocolException("what it sent is not SIP");
        }
        if (bodyStart < 0 || parsed.contentLength() == MessageHead.MALFORMED) {
            listener.unusable(parsed.message(), bodyStart < 0 ? 513 : 400);
            throw new ProtocolException("the end of its message cannot be found");
        }
        start = bodyStart;
        searched = 0;
        lineFeeds = 0;
        if (size + Math.max(0, parsed.contentLength()) > limit) {
            // The connection may be a load balancer's, with other calls on it.
            toSkip = Math.max(0, parsed.contentLength());
            listener.unusable(parsed.message(), 513);
        } else {
            head = parsed;
        }
        return true;
    }

    private void skipBetweenMessages() {
        int skipped = Math.min(toSkip, end - start);
        start += skipped;
        toSkip -= skipped;
        while (start < end && isLineBreak(buffer[start])) {
            lineFeeds += buffer[start++] == '\n' ? 1 : 0;
        }
        if (lineFeeds >= 2) {
            lineFeeds = 0;
            listener.ping();
        }
    }

    private boolean readBody(MessageHead current) {
        int length = Math.max(0, current.contentLength());
        if (end - start < length) {
            return false;
        }
        byte[] body = Arrays.copyOfRange(buffer, start, start + length);
        start += length;
        head = null;
        listener.received(current.message().body(body));
        return true;
    }

    /** Returns whether only line breaks or zeros follow a body that ends where a line does. */
    private static boolean isPadded(byte[] bytes, int bodyStart, int bodyLength, int length) {
        int end = bodyStart + bodyLength;
        boolean padded = bodyLength >= 0 && end < length && bytes[end - 1] == '\n';
        for (int i = end; padded && i < length; i++) {
            padded = isLineBreak(bytes[i]) || bytes[i] == 0;
        }
        return padded;
    }

    private static boolean isLineBreak(byte next) {
        return next == '\r' || next == '\n';
    }

    /** Takes the messages and keep-alives that the framer finds. */
    public interface Listener {
        void received(Message message);

        /** Takes the head of a message that deserves this failure response. */
        void unusable(Message head, int status);

        /** Returns whether a datagram with this head and a wrong Content-Length is taken whole all the same. */
        default boolean mendsLength(Message head) {
            return false;
        }

        /** Takes a keep-alive that asks for an answer (RFC 5626 §3.5.1). */
        default void ping() {}
    }
}
