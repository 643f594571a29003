package org.lisdiscovery.itests.lab;

import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.Karaf;
import org.lisdiscovery.itests.lab.harness.Proxy;

/** The Karaf distribution as a hosted proxy. */
class KarafHostedIT extends HostedChecks {
    @Override
    Proxy proxyOn(Host host) {
        return new Karaf(host);
    }
}
