package org.lisdiscovery.sip.internal;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.sip.internal.message.Headers;

/** Which users have registered from which address, port and transport. A user who is forgotten registers again soon. */
final class Registrations {
    private static final int MAX_PHONES_OF_A_USER = 8;
    private static final int USER_BYTES = 2048;
    private static final Duration LONGEST = Duration.ofDays(1);

    private final long maxUsers = Math.min(200_000, Runtime.getRuntime().maxMemory() / 8 / USER_BYTES);
    private final Clock clock;

    // Guarded by this. The user who registered longest ago is first, and so is each user's oldest phone.
    private final Map<String, List<Phone>> byUser = new LinkedHashMap<>();

    Registrations(Clock clock) {
        this.clock = clock;
    }

    /** Returns whether the request adds or refreshes a contact, and does not only remove or list (RFC 3261 §10.2). */
    static boolean bindsContact(Headers headers) {
        String expires = headers.first("Expires").orElse("");
        return headers.fields("Contact").stream()
                .filter(contact -> !contact.value().equals("*"))
                .anyMatch(
                        contact -> !contact.parameter("expires").orElse(expires).matches("0+"));
    }

    /** Takes a REGISTER that succeeded. */
    synchronized void note(Headers headers, Caller caller, Duration granted) {
        String user = CallerDetails.addressIn(headers, "To");
        List<String> contacts = headers.lines("Contact");
        if (contacts.isEmpty() || user.length() > CallerDetails.MAX_USER_LENGTH) {
            return;
        }
        Instant now = clock.instant();
        Target source = caller.target().withoutDetails();
        // A phone keeps its Call-ID when it moves (RFC 3261 §10.2.4), and its old port may then be another's.
        int callId = headers.first("Call-ID").orElse("").hashCode();
        List<Phone> before = byUser.remove(user);
        List<Phone> phones = before == null || contacts.contains("*") ? new ArrayList<>(1) : before;
        phones.removeIf(phone -> phone.source.equals(source) || phone.callId == callId || !phone.expires.isAfter(now));
        // In a third-party registration the sender is not the user (RFC 3261 §10.2).
        if (source.port().isPresent()
                && bindsContact(headers)
                && user.equals(CallerDetails.addressIn(headers, "From"))) {
            phones.add(new Phone(source, callId, now.plus(granted.compareTo(LONGEST) < 0 ? granted : LONGEST)));
        }
        if (phones.size() > MAX_PHONES_OF_A_USER) {
            phones.remove(0);
        }
        if (!phones.isEmpty()) {
            byUser.put(user, phones);
        }
        if (byUser.size() > maxUsers) {
            byUser.remove(byUser.keySet().iterator().next());
        }
    }

    /** Returns whether this user is registered from exactly this source. */
    synchronized boolean has(String user, Target source) {
        for (Phone phone : byUser.getOrDefault(user, List.of())) {
            if (phone.source.equals(source.withoutDetails())) {
                return phone.expires.isAfter(clock.instant());
            }
        }
        return false;
    }

    private record Phone(Target source, int callId, Instant expires) {}
}
