package org.lisdiscovery.itests.lab;

import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.LisProxy;
import org.lisdiscovery.itests.lab.harness.Proxy;

/** Plugins in the directory of {@code lis proxy --plugins}. */
class CommandPluginIT extends PluginChecks {
    @Override
    Proxy proxyOn(Host host) {
        return new LisProxy(host);
    }
}
