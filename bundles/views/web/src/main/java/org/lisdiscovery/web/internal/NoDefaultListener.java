package org.lisdiscovery.web.internal;

import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/**
 * Felix HTTP opens port 8080 on all interfaces as it starts, before it reads any configuration, unless a framework
 * property tells it to wait for one. A Karaf feature cannot set such a property, but the framework falls back on the
 * system's; so this bundle starts one level before Felix HTTP and sets it there. It stays set, as Felix HTTP may be
 * restarted.
 */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class NoDefaultListener {
    private static final String WAIT_FOR_CONFIGURATION = "org.apache.felix.http.require.config";

    @Activate
    public NoDefaultListener(BundleContext context) {
        if (context.getProperty(WAIT_FOR_CONFIGURATION) == null) {
            System.setProperty(WAIT_FOR_CONFIGURATION, "true");
        }
    }
}
