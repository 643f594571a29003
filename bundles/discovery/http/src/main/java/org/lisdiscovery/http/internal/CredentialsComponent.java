package org.lisdiscovery.http.internal;

import java.util.Map;
import org.lisdiscovery.api.Configurable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/**
 * Registers {@link Credentials} as a service by hand. Declarative Services would publish the configuration as service
 * properties, where every bundle and every listing of services would show the passwords.
 */
@Component(
        configurationPid = Credentials.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        service = {})
@Designate(ocd = CredentialsConfig.class, factory = true)
public final class CredentialsComponent {
    private final Credentials credentials;
    private final ServiceRegistration<?> registration;

    @Activate
    public CredentialsComponent(BundleContext context, Map<String, Object> properties) {
        credentials = new Credentials(properties);
        registration = context.registerService(
                new String[] {Credentials.class.getName(), Configurable.class.getName()}, credentials, null);
    }

    @Modified
    public void modified(Map<String, Object> properties) {
        credentials.update(properties);
    }

    @Deactivate
    public void deactivate() {
        registration.unregister();
    }
}
