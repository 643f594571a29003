package org.lisdiscovery.spi;

import java.io.IOException;
import java.util.Set;

/** A service that knows something about how this host is attached. When its answer changes, the host has moved. */
@FunctionalInterface
public interface AttachmentProbe {
    /** Returns facts such as "gateway 192.168.1.1 on eth0". Asked about once a second: be cheap, send no packet. */
    Set<String> attachment() throws IOException;
}
