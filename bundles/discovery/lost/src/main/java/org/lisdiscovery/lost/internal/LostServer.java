package org.lisdiscovery.lost.internal;

import java.net.URI;
import java.util.Set;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.HeaderUris;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.http.Reach;

/** A LoST server, with the addresses that a request to it may connect to. */
sealed interface LostServer {
    /** A server whose U-NAPTR records lead to its URLs (RFC 5222 §4). The name is absolute. */
    record Named(String name, Reach reach) implements LostServer {}

    /** A server whose URL is known. */
    record At(URI url, Reach reach) implements LostServer {
        /** Leaves out the query, where an operator may have put a key. */
        @Override
        public String toString() {
            return url.getScheme() + "://" + url.getRawAuthority() + url.getRawPath();
        }
    }

    static LostServer configured(String text) {
        if (DomainNames.isHostName(text)) {
            // Any scope is allowed, as the operator chose the name. The URL is not a configured one: the DNS supplies
            // it.
            return new Named(DomainNames.absolute(text), new Reach(Scope.LOOPBACK, false));
        }
        if (text.contains("@")) {
            throw new IllegalArgumentException("a URL is shown in reports, so it cannot hold a user or password");
        }
        return HeaderUris.parse(text, Set.of("https", "http"))
                .map(url -> new At(url, Reach.CONFIGURED))
                .orElseThrow(() -> new IllegalArgumentException("'" + text
                        + "' is neither a name such as lost.example nor a URL such as https://lost.example/lost"));
    }
}
