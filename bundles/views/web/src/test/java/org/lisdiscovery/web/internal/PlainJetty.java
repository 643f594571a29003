package org.lisdiscovery.web.internal;

import jakarta.servlet.Servlet;
import java.util.Dictionary;
import java.util.function.Supplier;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.ee11.servlet.ServletHolder;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.osgi.service.cm.ConfigurationException;
import org.osgi.service.cm.ManagedServiceFactory;

/** Felix HTTP's Jetty without a framework. The tests of the command and of Karaf go through the real whiteboard. */
final class PlainJetty implements ManagedServiceFactory {
    private final Supplier<Servlet> servlet;
    private Server server;
    int starts;

    PlainJetty(Supplier<Servlet> servlet) {
        this.servlet = servlet;
    }

    @Override
    public String getName() {
        return "plain Jetty";
    }

    @Override
    public void updated(String pid, Dictionary<String, ?> properties) throws ConfigurationException {
        server = new Server(
                new QueuedThreadPool((Integer) properties.get("org.apache.felix.http.jetty.threadpool.max")));
        SslContextFactory.Server tls = null;
        if ((Boolean) properties.get("org.apache.felix.https.enable")) {
            tls = new SslContextFactory.Server();
            tls.setKeyStorePath((String) properties.get("org.apache.felix.https.keystore"));
            tls.setKeyStorePassword((String) properties.get("org.apache.felix.https.keystore.password"));
        }
        ServerConnector connector = new ServerConnector(server, 1, 1, tls);
        connector.setHost((String) properties.get("org.apache.felix.http.host"));
        connector.setPort((Integer) properties.get("org.osgi.service.http.port"));
        connector.setAcceptQueueSize((Integer) properties.get("org.apache.felix.http.jetty.acceptQueueSize"));
        server.addConnector(connector);
        ServletContextHandler context = new ServletContextHandler();
        ServletHolder holder = new ServletHolder(servlet.get());
        holder.setAsyncSupported(true);
        context.addServlet(holder, "/*");
        server.setHandler(context);
        try {
            server.start();
            starts++;
        } catch (Exception e) {
            throw new ConfigurationException(pid, "Jetty did not start", e);
        }
    }

    @Override
    public void deleted(String pid) {
        try {
            server.stop();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
