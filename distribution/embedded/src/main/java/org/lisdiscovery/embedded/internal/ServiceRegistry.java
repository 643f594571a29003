package org.lisdiscovery.embedded.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.DomainSource;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;

/** The service registry, seen from outside the framework. Its services are released when the framework stops. */
public final class ServiceRegistry {
    private final BundleContext context;

    ServiceRegistry(BundleContext context) {
        this.context = context;
    }

    public <T> List<T> all(Class<T> type) {
        return references(type)
                .sorted(Comparator.reverseOrder())
                .map(context::getService)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** Registers a service, and returns a task that unregisters it. */
    public Runnable register(ApplicationService service) {
        ServiceRegistration<?> registration = context.registerService(
                service.type().getName(), service.instance(), FrameworkUtil.asDictionary(service.properties()));
        return () -> {
            try {
                registration.unregister();
            } catch (IllegalStateException alreadyWithdrawn) {
                // The service is unregistered already.
            }
        };
    }

    public List<String> sourceNames() {
        return Stream.concat(references(DomainSource.class), references(AddressSource.class))
                .map(reference -> reference.getProperty(ApplicationService.SOURCE_NAME))
                .filter(Objects::nonNull)
                .map(Object::toString)
                .distinct()
                .sorted()
                .toList();
    }

    /** The usual lookup hides a service if the application has its own copy of any one of its other interfaces. */
    private Stream<ServiceReference<?>> references(Class<?> type) {
        try {
            ServiceReference<?>[] references = context.getAllServiceReferences(type.getName(), null);
            return references == null ? Stream.empty() : Stream.of(references);
        } catch (InvalidSyntaxException e) {
            throw new AssertionError("there is no filter", e);
        }
    }
}
