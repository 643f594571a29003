package org.lisdiscovery.lost.internal;

import java.net.URI;
import java.util.Set;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.HeaderUris;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.http.Reach;

/** A LoST server, and whom asking it may make us connect to. */
sealed interface Server {
    /** One whose U-NAPTR records lead to its URLs (RFC 5222 §4). The name is absolute. */
    record Named(String name, Reach reach) implements Server {}

    /** One whose URL is known. */
    record At(URI url, Reach reach) implements Server {
        /** Leaves out the query, where an operator may have put a key. */
        @Override
        public String toString() {
            return url.getScheme() + "://" + url.getRawAuthority() + url.getRawPath();
        }
    }

    static Server configured(String text) {
        if (DomainNames.isHostName(text)) {
            // The operator chose this name, but did not write the URL that it leads to.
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
