package org.lisdiscovery.httpserver.internal;

import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/**
 * Keeps Felix HTTP from opening port 8080 on all interfaces, which it does at start unless a framework property tells
 * it to wait for a configuration. A Karaf feature cannot set a framework property, but the framework falls back on
 * system properties. So this bundle starts one level before Felix HTTP and sets the system property. The property stays
 * set, as Felix HTTP may be restarted.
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
