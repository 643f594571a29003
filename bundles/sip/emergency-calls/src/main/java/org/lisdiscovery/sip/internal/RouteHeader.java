package org.lisdiscovery.sip.internal;

import java.net.URI;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.common.net.HeaderUris;

/** Writes an answering point's URI, which came from the network, as one loose route. */
final class RouteHeader {
    static final String NAME = "Route";

    /** RFC 3261 §25.1. A stack that could not parse a parameter would drop the location with it. */
    private static final Pattern PARAMETER = Pattern.compile(
            "(?:[\\w.~!$&'()*+:/-]|%\\p{XDigit}{2})++(?:=(?:[\\w.~!$&'()*+:/\\[\\]-]|%\\p{XDigit}{2})++)?");
    /** The parameters that a Route may not have (§19.1.1), and {@code lr}, which we add ourselves. */
    private static final Pattern LEFT_OUT = Pattern.compile("(?i)(?:method|ttl|lr)(?:=.*)?");

    private RouteHeader() {}

    /** Without {@code lr}, the next hop would put the URI in place of the service URN (§16.6). */
    static Optional<Header> of(URI answeringPoint) {
        return HeaderUris.parse(answeringPoint.toString(), Set.of("sip", "sips"))
                .map(uri -> {
                    String text = uri.toString();
                    int end = (text + ";").indexOf(';', text.indexOf('@') + 1);
                    String parameters = Stream.of(text.substring(end).split(";", -1))
                            .filter(PARAMETER
                                    .asMatchPredicate()
                                    .and(LEFT_OUT.asMatchPredicate().negate()))
                            .map(parameter -> ";" + parameter)
                            .collect(Collectors.joining());
                    return new Header(NAME, "<" + text.substring(0, end) + parameters + ";lr>");
                });
    }
}
