package org.lisdiscovery.sip.proxy.internal.message;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the proxy has to know about digest authentication (RFC 3261 §22), although it authenticates nobody. */
public final class Digest {
    private static final List<String> CREDENTIALS = List.of("authorization", "proxy-authorization");
    private static final List<String> CHALLENGES = List.of("WWW-Authenticate", "Proxy-Authenticate");
    private static final Pattern REALM = Pattern.compile("(?i)[\\s,]realm\\s*=\\s*\"([^\"]*)\"");
    private static final Pattern STALE = Pattern.compile("(?i)(?<=[\\s,])stale\\s*=\\s*\"?(\\w+)\"?");

    private Digest() {}

    public static boolean hasCredentials(Message request) {
        return lines(request, CREDENTIALS).findAny().isPresent();
    }

    public static Message withoutCredentials(Message request) {
        Message copy = request.copy();
        CREDENTIALS.forEach(copy::remove);
        return copy;
    }

    /** Returns whether a challenge says that the request's credentials for its realm are wrong, and not merely old. */
    public static boolean rejects(Message challenge, Message request) {
        List<String> answered =
                lines(request, CREDENTIALS).flatMap(Digest::realm).toList();
        return lines(challenge, CHALLENGES)
                .filter(line -> STALE.matcher(line)
                        .results()
                        .noneMatch(stale -> stale.group(1).equalsIgnoreCase("true")))
                .flatMap(Digest::realm)
                .anyMatch(answered::contains);
    }

    /** Tells the phone that its password may be right, so that it answers again instead of giving up (RFC 7616 §3.3). */
    public static void markStale(Message challenge) {
        for (String name : CHALLENGES) {
            challenge.set(
                    name, challenge.lines(name).stream().map(Digest::stale).toList());
        }
    }

    private static String stale(String challenge) {
        Matcher stale = STALE.matcher(challenge);
        return stale.find() ? stale.replaceFirst("stale=true") : challenge + ", stale=true";
    }

    private static Stream<String> lines(Message message, List<String> names) {
        return names.stream().flatMap(name -> message.lines(name).stream());
    }

    private static Stream<String> realm(String line) {
        return REALM.matcher(line).results().limit(1).map(found -> found.group(1));
    }
}
