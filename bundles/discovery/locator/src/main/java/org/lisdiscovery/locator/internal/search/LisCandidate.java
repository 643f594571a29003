package org.lisdiscovery.locator.internal.search;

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
 * @param reach the addresses at which its LIS may be contacted
 * @param via the local address that a request about this host leaves from
 */
public record LisCandidate(
        Optional<String> domain,
        Optional<URI> uri,
        Optional<InetAddress> address,
        String source,
        Reach reach,
        Optional<InetAddress> via) {

    public static LisCandidate ofConfiguredUri(URI uri, String source) {
        return new LisCandidate(
                Optional.empty(), Optional.of(uri), Optional.empty(), source, Reach.CONFIGURED, Optional.empty());
    }

    public static LisCandidate ofDomain(String domain, String source, Optional<InetAddress> via) {
        return new LisCandidate(
                Optional.of(domain), Optional.empty(), Optional.empty(), source, Reach.LOCAL_NETWORK, via);
    }

    /** Returns a candidate for each reverse name of an address, longest prefix first. */
    public static List<LisCandidate> ofAddress(InetAddress address, String source, Optional<InetAddress> via) {
        Reach reach = Reach.from(address);
        List<LisCandidate> candidates = new ArrayList<>();
        for (String name : ReverseNames.of(address)) {
            candidates.add(
                    new LisCandidate(Optional.of(name), Optional.empty(), Optional.of(address), source, reach, via));
        }
        return candidates;
    }

    /** Returns this candidate with one of the URIs that its name resolved to. */
    LisCandidate resolvedTo(URI lis) {
        return new LisCandidate(domain, Optional.of(lis), address, source, reach, via);
    }

    /** Returns whether a request went to this candidate's LIS, from this candidate's interface. */
    public boolean isAskedBy(HeldQuery query) {
        return uri.equals(Optional.of(query.lis())) && via.equals(query.via());
    }

    Lis toLis() {
        return new Lis(uri.orElseThrow(), domain, address, source);
    }
}
