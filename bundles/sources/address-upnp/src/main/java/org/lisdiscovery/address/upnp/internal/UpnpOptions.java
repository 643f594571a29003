package org.lisdiscovery.address.upnp.internal;

import java.time.Duration;
import org.lisdiscovery.common.config.Settings;

/** The checked values of {@link UpnpConfig}. */
record UpnpOptions(int port, boolean multicast, Duration timeout, int maxBytes) {
    UpnpOptions(UpnpConfig config) {
        this(
                Settings.inRange("port", config.port(), 1, 65_535),
                config.multicast(),
                Settings.millis("timeout.millis", config.timeout_millis(), 50, 60_000),
                Settings.inRange("max.description.kib", config.max_description_kib(), 4, 4096) << 10);
    }
}
