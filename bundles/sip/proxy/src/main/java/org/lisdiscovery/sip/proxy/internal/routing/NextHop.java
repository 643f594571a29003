package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.slf4j.Logger;

/**
 * One address of a next hop, and whether it is up. That is learnt from the traffic, with no state for any call: a hop
 * that says nothing after a request, and nothing to an OPTIONS either, is down until it answers one.
 */
final class NextHop {
    private static final Logger LOG = Logs.getLogger(NextHop.class);
    /** A call may ring for this long (RFC 3261 §16.6, timer C). */
    private static final int RINGING_MILLIS = 180_000;

    private static final int FIRST_PROBE_MILLIS = 30_000;
    private static final int MIN_PROBE_MILLIS = 100;

    private final Destination destination;
    private final String id;
    private final EventLoop loop;
    private final IntSupplier failoverMillis;
    private final Consumer<NextHop> prober;
    private EventLoop.Timer timer;
    private boolean watched;
    private boolean up = true;
    private long mayRingUntil;
    private long lastHeard;
    private long nextProbe;
    private boolean answersProbes;

    NextHop(Destination at, EventLoop loop, IntSupplier failoverMillis, Consumer<NextHop> prober) {
        this.destination = new Destination(at.flow(), at.name(), this);
        this.id = idOf(at.flow());
        this.loop = loop;
        this.failoverMillis = failoverMillis;
        this.prober = prober;
        this.timer = loop.idle();
        this.lastHeard = loop.now();
    }

    /** Returns a hop's id. It is written into dialogs, so it is the same after a restart and on every node. */
    static String idOf(Flow flow) {
        return TransactionKeys.digest(flow.token()).substring(0, 8);
    }

    String id() {
        return id;
    }

    Destination destination() {
        return destination;
    }

    Flow flow() {
        return destination.flow();
    }

    /** Returns whether a server has this hop's name or address. */
    boolean hasHostOf(SipServer server) {
        return server.host().equalsIgnoreCase(destination.name())
                || server.address().filter(flow().host()::equals).isPresent();
    }

    /** Returns whether a server is this hop, and not another on its machine. */
    boolean is(SipServer server) {
        return hasHostOf(server) && (!server.portGiven() || server.port() == flow().port());
    }

    boolean isUp() {
        return up;
    }

    /** Returns whether an INVITE went here lately, so that a CANCEL may belong here. */
    boolean mayBeRinging() {
        return loop.now() < mayRingUntil;
    }

    /** Returns for how long no response has come from it. */
    long quietMillis() {
        return loop.now() - lastHeard;
    }

    /** Returns whether it has ever answered an OPTIONS of ours. */
    boolean answersProbes() {
        return answersProbes;
    }

    /** Sends it an OPTIONS, unless one has just been sent: many calls may ask at once. */
    void probe() {
        if (loop.now() >= nextProbe) {
            nextProbe = loop.now() + Math.min(MIN_PROBE_MILLIS, failoverMillis.getAsInt() / 4);
            prober.accept(this);
        }
    }

    /** A hop is marked down only while there is another hop to fail over to. */
    void watched(boolean wanted) {
        if (wanted && !watched) {
            // Whether it answers OPTIONS has to be known before it dies in the middle of a call.
            loop.schedule(FIRST_PROBE_MILLIS, () -> {
                if (watched && !answersProbes) {
                    probe();
                }
            });
        }
        watched = wanted;
        if (!wanted) {
            timer.cancel();
            up = true;
        }
    }

    void asked(Message request) {
        if (request.is("INVITE")) {
            mayRingUntil = loop.now() + RINGING_MILLIS;
        }
        if (watched && up && !timer.isPending() && !request.is("ACK")) {
            int half = failoverMillis.getAsInt() / 2;
            timer = loop.schedule(half, () -> {
                timer = loop.schedule(half, () -> failed("it does not answer"));
                prober.accept(this);
            });
        }
    }

    void heard(Message response, boolean toProbe) {
        lastHeard = loop.now();
        answersProbes |= toProbe;
        if (response.status() == 503 && toProbe) {
            if (watched) {
                failed("it answers OPTIONS with 503");
            }
        } else if (up) {
            timer.cancel();
            // A PBX also says 503 for one congested route, so only its answer to a probe decides.
            if (watched && response.status() == 503) {
                probe();
            }
        } else if (toProbe || (response.status() / 100 == 2 && response.is("INVITE"))) {
            timer.cancel();
            up = true;
            LOG.info("Next hop {} is up again", flow());
        }
    }

    void failed(String cause) {
        if (!watched) {
            loop.warn("Next hop {} cannot be reached: {}", flow(), cause);
        } else if (up) {
            up = false;
            LOG.warn("Next hop {} is down: {}", flow(), cause);
            timer.cancel();
            probeLater();
        }
    }

    private void probeLater() {
        timer = loop.schedule(failoverMillis.getAsInt(), () -> {
            probeLater();
            prober.accept(this);
        });
    }
}
