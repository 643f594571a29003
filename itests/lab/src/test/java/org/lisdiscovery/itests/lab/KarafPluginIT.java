package org.lisdiscovery.itests.lab;

import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.Karaf;
import org.lisdiscovery.itests.lab.harness.Proxy;

/** Plugins in Karaf's {@code deploy/}. */
class KarafPluginIT extends PluginChecks {
    @Override
    Proxy proxyOn(Host host) {
        return new Karaf(host);
    }
}
