package org.lisdiscovery.sip.proxy.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.SipProxy;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.sip.proxy.internal.routing.RouteKey;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.spi.LocatorStatus;

/** A private proxy on a free port of loopback, for made-up calls. It logs nothing, as none of them is anybody's. */
final class Understudy implements SipProxy, AutoCloseable {
    private static final int PATIENCE_MILLIS = 5_000;
    private static final int MAX_CALLS = 1000;

    private final BoundServices services = new BoundServices();
    private final Node node;

    Understudy(InetSocketAddress nextHop, EmergencyCalls calls, @Nullable LocatorStatus locator) throws IOException {
        services.bind(calls);
        services.locator.set(locator);
        node = new Node(settings(nextHop), services, CompletableFuture.completedFuture(null), flows -> {});
        node.mute();
    }

    /** Returns its UDP socket first. */
    CompletableFuture<List<Flow>> serve() {
        return node.serve();
    }

    @Override
    public CompletionStage<List<String>> ready() {
        return serve().thenApply(flows -> flows.stream().map(Flow::toString).toList());
    }

    @Override
    public void close() {
        node.stop(PATIENCE_MILLIS / 10).join();
        services.close();
    }

    private static ProxySettings settings(InetSocketAddress nextHop) {
        String loopback = IpAddresses.formatHost(nextHop.getAddress());
        Map<String, String> keys = Map.of(
                "listen",
                loopback + ":0",
                "next.hops",
                "sip:" + loopback + ":" + nextHop.getPort(),
                "failover.millis",
                Integer.toString(PATIENCE_MILLIS),
                "max.calls",
                Integer.toString(MAX_CALLS));
        return new Configured<>(
                        ProxySettings.PID,
                        ProxyConfiguration.class,
                        given -> ProxySettings.of(given, RouteKey.random()))
                .update(keys)
                .orElseThrow();
    }
}
