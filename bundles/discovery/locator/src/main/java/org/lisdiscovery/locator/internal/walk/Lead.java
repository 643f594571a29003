package org.lisdiscovery.locator.internal.walk;

import java.net.InetAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Lis;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.names.ReverseNames;

/**
 * Something that may lead to a LIS: a name to look up, or a URI that is already known.
 *
 * @param domain the name
 * @param uri if present, the DNS is not asked
 * @param address the address that the name was made from
 * @param source who gave the address, the name or the URI
 * @param reach whom it may make us connect to
 * @param via the local address that a request about this host leaves from
 */
public record Lead(
        Optional<String> domain,
        Optional<URI> uri,
        Optional<InetAddress> address,
        String source,
        Reach reach,
        Optional<InetAddress> via) {

    public static Lead ofConfiguredUri(URI uri, String source) {
        return new Lead(
                Optional.empty(), Optional.of(uri), Optional.empty(), source, Reach.CONFIGURED, Optional.empty());
    }

    public static Lead ofDomain(String domain, String source, Optional<InetAddress> via) {
        return new Lead(Optional.of(domain), Optional.empty(), Optional.empty(), source, Reach.LOCAL_NETWORK, via);
    }

    /** Returns a lead for each reverse name of an address, longest prefix first. */
    public static List<Lead> ofAddress(InetAddress address, String source, Optional<InetAddress> via) {
        Reach reach = Reach.from(address);
        List<Lead> leads = new ArrayList<>();
        for (String name : ReverseNames.of(address)) {
            leads.add(new Lead(Optional.of(name), Optional.empty(), Optional.of(address), source, reach, via));
        }
        return leads;
    }

    /** Returns this lead as a short cut to one of the URIs that it led to. */
    Lead resolvedTo(URI lis) {
        return new Lead(domain, Optional.of(lis), address, source, reach, via);
    }

    /** Returns whether a request went to this lead's LIS, by this lead's interface. */
    public boolean isAskedBy(HeldQuery query) {
        return uri.equals(Optional.of(query.lis())) && via.equals(query.via());
    }

    Lis toLis() {
        return new Lis(uri.orElseThrow(), domain, address, source);
    }
}
