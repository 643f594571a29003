package org.lisdiscovery.monitoring.jmx.internal;

import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import javax.management.JMException;
import javax.management.ObjectName;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.status.SuiteStatus;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Registers the MBean with the platform MBean server, which Karaf's connector serves and guards. The JMX whiteboard is
 * not used, because it comes only with Karaf's management feature, which opens ports.
 */
@Component(immediate = true)
public final class JmxComponent {
    private final ObjectName name = new ObjectName("org.lisdiscovery:type=Status");
    private final AtomicReference<Locator> locator = new AtomicReference<>();

    @Activate
    public JmxComponent(@Reference(name = "status") SuiteStatus status) throws JMException {
        StatusBean bean = new StatusBean(status, () -> Optional.ofNullable(locator.get()));
        ManagementFactory.getPlatformMBeanServer().registerMBean(bean, name);
    }

    @Deactivate
    public void close() throws JMException {
        ManagementFactory.getPlatformMBeanServer().unregisterMBean(name);
    }

    @Reference(name = "locator", cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    public void bindLocator(Locator service) {
        locator.set(service);
    }

    public void unbindLocator(Locator service) {
        locator.compareAndSet(service, null);
    }
}
