package org.lisdiscovery.gateway;

import java.io.IOException;
import java.util.List;
import org.lisdiscovery.api.source.Inquiry;
import org.osgi.annotation.versioning.ProviderType;

/** The service that knows which routers to ask. */
@ProviderType
public interface Gateways {
    /**
     * Returns the configured gateways, or else those of the default routes, the preferred first. It notes each gateway
     * that is left out, and the reason if there is none. No packet is sent.
     */
    List<Gateway> find(Inquiry inquiry) throws IOException, InterruptedException;
}
