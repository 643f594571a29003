package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.Optional;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Digest;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/** One destination of a request, and the form that it is to be offered: from all that we add down to none of it. */
final class RetryLadder {
    /** A bound for servers that keep finding new reasons to be asked again. */
    private static final int MAX_ATTEMPTS = 24;

    private static final String RETRY = ";lis-retry=";

    private final Destination destination;
    private final EventLoop loop;
    private Offer offer;
    private int attempts;
    private boolean wasSilent;
    private boolean wasInterrupted;
    private boolean stopped;
    private boolean exhausted;

    RetryLadder(Destination destination, Offer offer, EventLoop loop) {
        this.destination = destination;
        this.offer = offer;
        this.loop = loop;
    }

    Destination destination() {
        return destination;
    }

    Offer offer() {
        return offer;
    }

    /** Counts an attempt, and returns what to send in it. */
    Offer attempt() {
        if (attempts++ == 0 && offer.amendment() != null && destination.exposes(offer.original())) {
            note(Step.Status.WARNING, "the sips: request goes there without TLS, as next.hops lists this hop");
        }
        return offer;
    }

    int attempts() {
        return attempts;
    }

    boolean isOpen() {
        return !exhausted && attempts < MAX_ATTEMPTS;
    }

    /** Returns whether the destination has rung, cannot be reached, or has failed the request as it came. */
    boolean isExhausted() {
        return exhausted;
    }

    /** Returns whether the search has ended for this destination, although it might have had more turns. */
    boolean isStopped() {
        return stopped;
    }

    void stop() {
        stopped = true;
    }

    void exhaust() {
        exhausted = true;
    }

    /** Returns whether it was working on this call when another destination's challenge had the call start anew. */
    boolean wasInterrupted() {
        return wasInterrupted;
    }

    void markInterrupted() {
        wasInterrupted = true;
    }

    boolean wasSilent() {
        return wasSilent;
    }

    void markSilent() {
        wasSilent = true;
    }

    /**
     * Takes the failure of one form. A late failure of a form that has been replaced already changes nothing.
     *
     * @return false if there is no smaller form
     */
    boolean stepDown(Offer failed, int status) {
        if (failed.rung() != offer.rung()) {
            return true;
        }
        Optional<Offer> less = offer.afterRefusal(status, loop);
        offer = less.orElse(offer);
        return less.isPresent();
    }

    /** Goes back to a larger form, which the destination turns out to be working on. */
    void rewind(Offer larger) {
        offer = larger.rung() < offer.rung() ? larger : offer;
    }

    /** Goes on without the caller's credentials, so that the destination asks for new ones. */
    void dropCredentials() {
        offer = offer.withoutCredentials();
    }

    /**
     * Gives the present form a Request-URI parameter of its own, and returns whether it could. Some servers, such as
     * baresip, then take it for a new request at once. Credentials cover the Request-URI, so with those it stays.
     */
    boolean markAsRetry() {
        String uri = offer.request().uri();
        if (uri.contains(RETRY)
                || uri.contains("?")
                || SipUri.parse(uri).isEmpty()
                || Digest.hasCredentials(offer.request())) {
            return false;
        }
        Message marked = offer.request().copy();
        marked.uri(uri + RETRY + attempts);
        offer = new Offer(marked, offer.original(), offer.amendment(), offer.refusals());
        return true;
    }

    /** Tells an emergency call's report and log what happened at this destination. */
    void note(Step.Status status, String result) {
        offer = offer.noting(new Step("next hop", destination.flow().toString(), status, result), loop);
    }
}
