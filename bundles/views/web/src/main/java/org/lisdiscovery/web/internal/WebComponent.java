package org.lisdiscovery.web.internal;

import jakarta.servlet.Servlet;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.httpserver.ConfiguredListener;
import org.lisdiscovery.httpserver.RouterServlet;
import org.lisdiscovery.spi.LocationPublisher;
import org.lisdiscovery.status.SuiteStatus;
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
 * Registers the services of {@link WebServer} by hand. Declarative Services would publish the configuration, tokens
 * included, as service properties. The locator and the status are optional references, so that the listener and the
 * location URIs survive when those restart.
 */
@Component(
        configurationPid = WebConfig.PID,
        service = {})
@Designate(ocd = WebConfig.class)
public final class WebComponent {
    private final BundleContext context;
    private final WebServer web;
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();
    private @Nullable ServiceRegistration<LocationPublisher> publishing; // guarded by this

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable Locator locator;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable SuiteStatus status;

    @Activate
    public WebComponent(
            BundleContext context,
            @Reference(name = "felixHttp", target = ConfiguredListener.FACTORY) ManagedServiceFactory runtimes) {
        this.context = context;
        web = new WebServer(
                runtimes,
                () -> Optional.ofNullable(locator),
                () -> Optional.ofNullable(status),
                this::offer,
                InstantSource.system());
    }

    @Activate
    public void activate(Map<String, Object> properties) {
        registrations.add(
                context.registerService(Servlet.class, web.servlet(), RouterServlet.whiteboard(WebConfig.PID, "/*")));
        web.configure(properties);
        registrations.add(context.registerService(Configurable.class, web, null));
    }

    @Modified
    public void modified(Map<String, Object> properties) {
        web.configure(properties);
    }

    @Deactivate
    public void deactivate() {
        registrations.forEach(ServiceRegistration::unregister);
        web.close();
    }

    private synchronized void offer(Optional<LocationPublisher> publisher) {
        if (publishing == null) {
            publisher.ifPresent(
                    offered -> publishing = context.registerService(LocationPublisher.class, offered, null));
        } else if (publisher.isEmpty()) {
            publishing.unregister();
            publishing = null;
        }
    }
}
