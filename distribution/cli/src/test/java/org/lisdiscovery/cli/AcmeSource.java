package org.lisdiscovery.cli;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;

/** The code in {@link PluginJar}. */
public final class AcmeSource implements AddressSource {
    private volatile String address;

    public void activate(Map<String, Object> properties) {
        address = (String) properties.get("address");
    }

    @Override
    public List<HostAddress> addresses(Inquiry inquiry) throws UnknownHostException {
        System.out.println("a careless plugin prints");
        return List.of(HostAddress.of(InetAddress.getByName(address)));
    }
}
