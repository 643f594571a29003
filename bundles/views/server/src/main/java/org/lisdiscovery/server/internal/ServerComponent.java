package org.lisdiscovery.server.internal;

import jakarta.servlet.Servlet;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.LocationServer;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.httpserver.ConfiguredListener;
import org.lisdiscovery.httpserver.RouterServlet;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ManagedServiceFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.osgi.service.metatype.annotations.Designate;

/**
 * Registers the services of {@link HeldServer} by hand, since Declarative Services would publish the tokens as service
 * properties. The locator is optional, so that the location URIs survive when it restarts.
 */
@Component(
        configurationPid = ServerConfig.PID,
        service = {})
@Designate(ocd = ServerConfig.class)
public final class ServerComponent {
    private final BundleContext context;
    private final HeldServer server;
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();
    private @Nullable ServiceRegistration<Servlet> servlet; // guarded by this
    private String mountedOn = ""; // guarded by this

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable Locator locator;

    @Activate
    public ServerComponent(
            BundleContext context,
            @Reference(name = "felixHttp", target = ConfiguredListener.FACTORY) ManagedServiceFactory runtimes) {
        this.context = context;
        server = new HeldServer(runtimes, () -> Optional.ofNullable(locator), this::mount, InstantSource.system());
    }

    @Activate
    public void activate(Map<String, Object> properties) {
        mount(ServerConfig.PID);
        server.configure(properties);
        registrations.add(context.registerService(Configurable.class, server, null));
        registrations.add(context.registerService(LocationServer.class, server, null));
    }

    @Modified
    public void modified(Map<String, Object> properties) {
        server.configure(properties);
    }

    @Deactivate
    public void deactivate() {
        registrations.forEach(ServiceRegistration::unregister);
        server.close();
        unmount();
    }

    /** On its own listener the servlet takes every path, since Jetty's error page would quote the path. */
    private synchronized void mount(String pid) {
        if (!pid.equals(mountedOn)) {
            unmount();
            String pattern = pid.equals(ServerConfig.PID) ? "/*" : ServerSettings.PATH + "/*";
            servlet = context.registerService(Servlet.class, server.servlet(), RouterServlet.whiteboard(pid, pattern));
            mountedOn = pid;
        }
    }

    private synchronized void unmount() {
        if (servlet != null) {
            servlet.unregister();
            servlet = null;
        }
    }
}
