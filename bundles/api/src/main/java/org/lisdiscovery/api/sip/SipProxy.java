package org.lisdiscovery.api.sip;

import java.util.List;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/** The suite's own edge proxy, for whoever starts or watches it. Thread-safe. */
@ProviderType
public interface SipProxy {
    /**
     * Tells when calls can be served under the configuration now in force: the sockets are open, the SIP code is warmed
     * up, and {@link EmergencyCalls#ready()} has completed. While there is no {@link EmergencyCalls} service the stage
     * waits, although calls pass. Ask again after a change of configuration or a failure: a busy port is retried in the
     * background.
     *
     * @return what the proxy listens on, such as {@code udp 127.0.0.1:5060}; or a failure whose message says why it
     *     cannot listen, or that it has no next hop
     */
    CompletionStage<List<String>> ready();
}
