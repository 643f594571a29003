package org.lisdiscovery.itests.lab;

import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.LisProxy;
import org.lisdiscovery.itests.lab.harness.Proxy;

/** {@code lis proxy} as a hosted proxy. */
class CommandHostedIT extends HostedChecks {
    @Override
    Proxy proxyOn(Host host) {
        return new LisProxy(host);
    }
}
