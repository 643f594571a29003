package org.lisdiscovery.sip.proxy.internal.routing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/**
 * One form of a request: with an amendment, or as it came. Whatever is wrong with an amendment gives the latter.
 *
 * @param refusals how many larger forms were refused before this one
 */
record Offer(Message request, Message original, @Nullable Amendment amendment, int refusals) {
    private static final int MAX_REFUSALS = 4;

    static Offer plain(Message original) {
        return new Offer(original, original, null, 0);
    }

    Offer amended(Amendment change, EventLoop loop) {
        return amended(change, 0, loop);
    }

    /** Returns what to send instead, if our own addition may be what was refused (RFC 6442 §4.3). */
    Optional<Offer> afterRefusal(int status, EventLoop loop) {
        try {
            return Optional.ofNullable(amendment)
                    .flatMap(refused -> refused.afterRefusal(status))
                    .map(less -> refusals < MAX_REFUSALS ? amended(less, refusals + 1, loop) : unamended(refusals + 1));
        } catch (RuntimeException | LinkageError e) {
            return Optional.of(failed(e, refusals + 1, loop));
        }
    }

    private Offer amended(Amendment change, int refused, EventLoop loop) {
        try {
            if (change.isEmpty()) {
                return unamended(refused);
            }
            Message copy = original.copy();
            change.requestUri().ifPresent(uri -> copy.uri(onWire(uri)));
            change.headersToRemove().forEach(copy::remove);
            for (Header header : change.headersToAdd()) {
                copy.add(onWire(header.name()), onWire(header.value()));
            }
            change.body()
                    .ifPresent(
                            body -> copy.body(body.bytes()).set("Content-Type", List.of(onWire(body.contentType()))));
            return new Offer(copy, original, change, refused);
        } catch (RuntimeException | LinkageError e) {
            return failed(e, refused, loop);
        }
    }

    private Offer failed(Throwable failure, int refused, EventLoop loop) {
        loop.warn(
                "An emergency call goes on as it came: its amendment failed with {}",
                failure.getClass().getName());
        return unamended(refused);
    }

    private Offer unamended(int refused) {
        return new Offer(original, original, null, refused);
    }

    private static String onWire(String text) {
        if (text.indexOf('\r') >= 0 || text.indexOf('\n') >= 0) {
            throw new IllegalArgumentException("a line break would start another header");
        }
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }
}
