package org.lisdiscovery.warmup.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lisdiscovery.api.RouteFinder;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.osgi.service.component.runtime.dto.ReferenceDTO;

/**
 * One of the suite's components, which can be instantiated again from its Declarative Services description. The runtime
 * itself does not make the copy, because it would register the copy as a service, which a real call could then reach.
 */
record RunningComponent(Class<?> type, ComponentDescriptionDTO description, ServiceReference<?> service) {
    /** An application's own implementation of a service is left out: its copy might talk to anybody. */
    static final String OURS = "(component.name=org.lisdiscovery.*.internal.*)";

    /** Returns the components on a call's path, in its order; none unless the locator is among them. */
    static Map<CallPath, RunningComponent> findAll(BundleContext context, ServiceComponentRuntime runtime)
            throws InvalidSyntaxException, ClassNotFoundException {
        Map<CallPath, RunningComponent> found = new EnumMap<>(CallPath.class);
        for (CallPath part : CallPath.values()) {
            ServiceReference<?>[] services = context.getAllServiceReferences(part.interfaceName, OURS);
            Bundle bundle = services == null ? null : services[0].getBundle();
            if (services != null && bundle != null && (part != CallPath.LOST || routes(context, services[0]))) {
                ComponentDescriptionDTO description =
                        runtime.getComponentDescriptionDTO(bundle, (String) services[0].getProperty("component.name"));
                found.put(
                        part,
                        new RunningComponent(
                                bundle.loadClass(description.implementationClass), description, services[0]));
            }
        }
        if (!found.containsKey(CallPath.SIP)) {
            found.remove(CallPath.PROXY);
        }
        return found.containsKey(CallPath.LOCATOR) ? found : Map.of();
    }

    /** Returns the operator's value for a key, if the component's service shows one that has this form. */
    Optional<String> setting(String key, String regex) {
        return Optional.ofNullable(service.getProperty(key))
                .map(value -> value.toString().strip().toLowerCase(Locale.ROOT))
                .filter(value -> value.matches(regex));
    }

    /** Returns whether a service of this kind is there for the component to use. */
    boolean sees(Class<?> kind) {
        Bundle bundle = service.getBundle();
        BundleContext context = bundle == null ? null : bundle.getBundleContext();
        return context != null && context.getServiceReference(kind) != null;
    }

    /** Constructs and activates a copy, whose references are bound to the earlier copies and to nothing else. */
    Object copy(Map<String, Object> properties, Collection<Object> copies) throws ReflectiveOperationException {
        Object[] arguments = new Object[description.init];
        Arrays.fill(arguments, properties);
        for (ReferenceDTO reference : description.references) {
            if (reference.parameter != null) {
                arguments[reference.parameter] = provider(reference, copies)
                        .orElseThrow(() -> new IllegalStateException("there is no " + reference.interfaceName));
            }
        }
        Constructor<?> constructor = Stream.of(type.getConstructors())
                .filter(candidate -> accepts(candidate.getParameterTypes(), arguments))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(type.getName() + " has no constructor for a copy"));
        Object copy = constructor.newInstance(arguments);
        for (ReferenceDTO reference : description.references) {
            Optional<Object> provider = provider(reference, copies);
            if (reference.bind != null && provider.isPresent()) {
                invoke(copy, reference.bind, provider.get());
            }
        }
        // A component that has only a constructor is described with the default name of an activate method.
        if (Stream.of(type.getMethods()).anyMatch(method -> method.getName().equals(description.activate))) {
            invoke(copy, description.activate, properties);
        }
        return copy;
    }

    private static Optional<Object> provider(ReferenceDTO reference, Collection<Object> copies) {
        return copies.stream()
                .filter(copy -> Stream.of(copy.getClass().getInterfaces())
                        .anyMatch(provided -> provided.getName().equals(reference.interfaceName)))
                .findFirst();
    }

    /** A bind method may also take its service's properties, of which a copy has none. */
    private void invoke(Object copy, String name, Object argument) throws ReflectiveOperationException {
        for (Method method : type.getMethods()) {
            Object[] arguments = Arrays.copyOf(new Object[] {argument, Map.of()}, method.getParameterCount());
            if (method.getName().equals(name) && accepts(method.getParameterTypes(), arguments)) {
                method.invoke(copy, arguments);
                return;
            }
        }
        throw new NoSuchMethodException(type.getName() + "." + name);
    }

    private static boolean accepts(Class<?>[] parameters, Object... arguments) {
        return parameters.length == arguments.length
                && IntStream.range(0, arguments.length).allMatch(i -> parameters[i].isInstance(arguments[i]));
    }

    private static boolean routes(BundleContext context, ServiceReference<?> service) {
        try {
            return context.getService(service) instanceof RouteFinder finder && finder.isEnabled();
        } finally {
            context.ungetService(service);
        }
    }
}
