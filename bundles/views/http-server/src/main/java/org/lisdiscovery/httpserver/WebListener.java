package org.lisdiscovery.httpserver;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.IpAddresses;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationException;
import org.osgi.service.cm.ManagedServiceFactory;
import org.slf4j.Logger;

/**
 * A listener: a Felix HTTP runtime of our own. Felix's factory is called directly, because Configuration Admin
 * would apply the settings later, report no failure, and keep the address and the key's password after we stop. Not
 * thread-safe.
 */
final class WebListener implements AutoCloseable {
    static final String NAME = "org.apache.felix.http.name";

    private static final Logger LOG = Logs.getLogger(WebListener.class);

    private final String pid;
    private final ManagedServiceFactory runtimes;
    private @Nullable Running running;

    WebListener(String pid, ManagedServiceFactory runtimes) {
        this.pid = pid;
        this.runtimes = runtimes;
    }

    /**
     * Moves the listener to this address. On failure it stays where it was, and a {@link BadSettingException} is
     * thrown.
     */
    void moveTo(InetSocketAddress address, Optional<ServerKey> key) {
        Running before = running;
        if (before != null && before.asked().equals(address) && before.key().equals(key)) {
            return;
        }
        if (before != null && before.bound().getPort() != address.getPort()) {
            probe(address);
        }
        close();
        try {
            start(new Running(address, probe(address), key));
        } catch (BadSettingException e) {
            if (before != null) {
                start(before);
            }
            throw e;
        }
    }

    Optional<URI> url() {
        return Optional.ofNullable(running)
                .map(now -> URI.create((now.key().isPresent() ? "https://" : "http://") + text(now.bound()) + "/"));
    }

    @Override
    public void close() {
        if (running != null) {
            running = null;
            runtimes.deleted(pid);
        }
    }

    static boolean isFree(InetSocketAddress address) {
        try {
            probe(address);
            return true;
        } catch (BadSettingException busy) {
            return false;
        }
    }

    private void start(Running next) {
        running = next;
        try {
            update(next);
            ConnectionCap.applyTo(next.bound());
        } catch (ConfigurationException | IOException | GeneralSecurityException e) {
            close();
            throw new BadSettingException("listen", "Felix HTTP refuses its settings: " + Failures.describe(e));
        }
        if (isFree(next.bound())) {
            close();
            throw new BadSettingException("listen", "Felix HTTP did not start; its log says why");
        }
        if (next.key().isEmpty() && !next.bound().getAddress().isLoopbackAddress()) {
            LOG.warn("{}: without tls.key.file, tokens and locations cross the network as plain text", pid);
        }
    }

    /** Jetty reads the key as it starts. Until then the key is in a private file, under a password used only once. */
    private void update(Running next) throws ConfigurationException, IOException, GeneralSecurityException {
        Map<String, Object> properties = properties(next);
        if (next.key().isEmpty()) {
            runtimes.updated(pid, FrameworkUtil.asDictionary(properties));
            return;
        }
        String password = UUID.randomUUID().toString();
        Path file = Files.createTempFile("lis-", ".p12");
        try {
            next.key().get().write(file, password);
            properties.put("org.apache.felix.https.keystore", file.toString());
            properties.put("org.apache.felix.https.keystore.type", ServerKey.TYPE);
            properties.put("org.apache.felix.https.keystore.password", password);
            runtimes.updated(pid, FrameworkUtil.asDictionary(properties));
        } finally {
            Files.deleteIfExists(file);
        }
    }

    /**
     * Binds the address once as a test, since Felix only logs a failure to bind. Returns the address with its real
     * port.
     */
    private static InetSocketAddress probe(InetSocketAddress address) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address);
            return new InetSocketAddress(address.getAddress(), socket.getLocalPort());
        } catch (IOException e) {
            throw new BadSettingException("listen", "cannot listen on " + text(address) + ": " + Failures.describe(e));
        }
    }

    private Map<String, Object> properties(Running next) {
        Map<String, Object> properties = new HashMap<>();
        properties.put(NAME, pid);
        properties.put("org.apache.felix.http.host", next.bound().getAddress().getHostAddress());
        properties.put("org.osgi.service.http.port", next.bound().getPort());
        properties.put("org.osgi.service.http.port.secure", next.bound().getPort());
        properties.put("org.apache.felix.http.enable", next.key().isEmpty());
        properties.put("org.apache.felix.https.enable", next.key().isPresent());
        properties.put("org.apache.felix.http.context_path", "/");
        properties.put("org.apache.felix.http.timeout", 30_000);
        // No thread waits for a client or a LIS, so a few are enough.
        properties.put("org.apache.felix.http.jetty.threadpool.max", 16);
        properties.put("org.apache.felix.http.jetty.acceptors", 1);
        properties.put("org.apache.felix.http.jetty.selectors", 1);
        properties.put("org.apache.felix.http.jetty.acceptQueueSize", 1024);
        properties.put("org.apache.felix.http.jetty.sendServerHeader", false);
        // A load balancer checks a node by its address, which the certificate does not name.
        properties.put("org.apache.felix.https.ssl.sni.hostCheck", false);
        return properties;
    }

    private static String text(InetSocketAddress address) {
        return IpAddresses.formatHost(address.getAddress()) + ":" + address.getPort();
    }

    private record Running(InetSocketAddress asked, InetSocketAddress bound, Optional<ServerKey> key) {}
}
