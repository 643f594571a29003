package org.lisdiscovery.httpserver;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import org.apache.felix.http.jetty.ConnectorFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.LocalConnector;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/**
 * Caps a listener's connections, so that a flood leaves file descriptors and heap for calls. Felix HTTP has no setting
 * for that, and shows its Jetty servers only to a connector factory. So this is one, for a moment.
 */
final class ConnectionCap implements ConnectorFactory {
    private static final int MAX_CONNECTIONS = 2048;

    /** At the cap, idle connections soon make room for those that wait. */
    private static final Duration IDLE_AT_CAP = Duration.ofSeconds(2);

    private final InetSocketAddress bound;

    private ConnectionCap(InetSocketAddress bound) {
        this.bound = bound;
    }

    /** Caps the listener that is running at this address. */
    static void applyTo(InetSocketAddress bound) {
        Optional.ofNullable(FrameworkUtil.getBundle(ConnectionCap.class))
                .map(Bundle::getBundleContext)
                .map(context -> context.registerService(ConnectorFactory.class, new ConnectionCap(bound), null))
                .ifPresent(ServiceRegistration::unregister);
    }

    @Override
    public Connector createConnector(Server server) {
        for (Connector connector : server.getConnectors()) {
            if (connector instanceof ServerConnector listening
                    && listening.getPort() == bound.getPort()
                    && bound.getAddress().getHostAddress().equals(listening.getHost())) {
                NetworkConnectionLimit limit = new NetworkConnectionLimit(MAX_CONNECTIONS, connector);
                limit.setEndPointIdleTimeout(IDLE_AT_CAP.toMillis());
                server.addManaged(limit);
                // A connector hands its listeners on only as it starts.
                listening.getSelectorManager().addEventListener(limit);
            }
        }
        // Felix wants a connector. This one has no socket and no thread, and goes with the service.
        return new LocalConnector(server, null, null, null, 0, new HttpConnectionFactory());
    }
}
