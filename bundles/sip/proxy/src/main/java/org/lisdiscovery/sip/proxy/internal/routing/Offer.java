package org.lisdiscovery.sip.proxy.internal.routing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.CallbackNumber;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.sip.proxy.internal.message.Digest;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/**
 * One form of a request: with an amendment, or as it came. If an amendment is faulty, the request goes as it came.
 *
 * @param refusals the status codes with which the larger forms were refused, in order
 */
record Offer(Message request, Message original, @Nullable Amendment amendment, List<Integer> refusals) {
    private static final int MAX_REFUSALS = 8;

    static Offer plain(Message original) {
        return new Offer(original, original, null, List.of());
    }

    Offer amended(Amendment change, EventLoop loop) {
        return amended(change, refusals, loop);
    }

    /** Returns how many larger forms there are. */
    int rung() {
        return refusals.size();
    }

    /** Returns what to send instead, unless there is nothing of ours left to take back (RFC 6442 §4.3). */
    Optional<Offer> afterRefusal(int status, EventLoop loop) {
        if (amendment == null) {
            return Optional.empty();
        }
        List<Integer> all = Stream.concat(refusals.stream(), Stream.of(status)).toList();
        try {
            return amendment
                    .afterRefusal(status)
                    .map(less -> rung() < MAX_REFUSALS
                            ? amended(less, all, loop)
                            : new Offer(original, original, null, all));
        } catch (RuntimeException | LinkageError e) {
            return Optional.of(failed(e, all, loop));
        }
    }

    /** Returns the same form, with a step added to the call's report and log. */
    Offer noting(Step step, EventLoop loop) {
        try {
            if (amendment != null) {
                return new Offer(request, original, amendment.noting(step), refusals);
            }
        } catch (RuntimeException | LinkageError e) {
            loop.warn(
                    "An emergency call's report lacks a step: {}", e.getClass().getName());
        }
        loop.warn("An emergency call's {} {}: {}", step.step(), step.subject(), step.result());
        return this;
    }

    /** Returns the number that is to lead back to the caller. */
    Optional<CallbackNumber> callback(EventLoop loop) {
        try {
            return amendment == null ? Optional.empty() : amendment.callback();
        } catch (RuntimeException | LinkageError e) {
            loop.warn(
                    "An emergency call's callback number is not noted: {}",
                    e.getClass().getName());
            return Optional.empty();
        }
    }

    Offer withoutCredentials() {
        return new Offer(Digest.withoutCredentials(request), Digest.withoutCredentials(original), amendment, refusals);
    }

    private Offer amended(Amendment change, List<Integer> refused, EventLoop loop) {
        try {
            if (change.isEmpty()) {
                return new Offer(original, original, change, refused);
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

    private Offer failed(Throwable failure, List<Integer> refused, EventLoop loop) {
        loop.warn(
                "An emergency call goes on as it came: its amendment failed with {}",
                failure.getClass().getName());
        return new Offer(original, original, null, refused);
    }

    private static String onWire(String text) {
        if (text.indexOf('\r') >= 0 || text.indexOf('\n') >= 0) {
            throw new IllegalArgumentException("a line break would start another header");
        }
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }
}
