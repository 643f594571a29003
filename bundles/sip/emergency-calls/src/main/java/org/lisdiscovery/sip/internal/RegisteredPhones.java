package org.lisdiscovery.sip.internal;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.sip.internal.RegisteredPhone.Binding;
import org.lisdiscovery.sip.internal.message.Headers;

/** The phones that the survey follows. Writers take this object's lock; readers take none. */
final class RegisteredPhones {
    private static final int MAX_PHONES_OF_A_USER = 64;
    private static final int MAX_HEADER_CHARS = 2048;
    private static final int MAX_HEADERS = 16;
    private static final int PHONE_BYTES = 4096;
    private static final Duration LONGEST = Duration.ofDays(1);

    /** What {@link TrustedHops} and {@link UnlistedPbx} read. Credentials are not among them. */
    private static final Set<String> IDENTIFYING =
            Set.of("via", "from", "user-agent", "p-asserted-identity", "p-access-network-info");

    private final long heapAllows = Runtime.getRuntime().maxMemory() / 8 / PHONE_BYTES;
    private final Map<String, List<RegisteredPhone>> byUser = new ConcurrentHashMap<>();
    private final Clock clock;
    private int size; // guarded by this
    private volatile Instant incompleteUntil = Instant.MIN;

    RegisteredPhones(Clock clock) {
        this.clock = clock;
    }

    /** Takes a REGISTER that succeeded. Returns its phone, unless that has left or there is no room for it. */
    synchronized Optional<RegisteredPhone> note(
            Headers headers, Target source, Caller caller, Duration granted, SipSettings settings) {
        List<String> contacts = headers.lines("Contact");
        if (settings.surveyPhones() == 0 || contacts.isEmpty()) {
            return Optional.empty();
        }
        String user = CallerDetails.addressIn(headers, "To");
        Binding binding = new Binding(
                invite(headers, settings),
                source,
                headers.first("Call-ID").orElse("").hashCode(),
                clock.instant().plus(granted.compareTo(LONGEST) < 0 ? granted : LONGEST));
        List<RegisteredPhone> before = byUser.getOrDefault(user, List.of());
        List<RegisteredPhone> phones = new ArrayList<>(contacts.contains("*") ? List.of() : before);
        // A phone keeps its Call-ID when it moves (RFC 3261 §10.2.4).
        phones.removeIf(phone -> phone.binding.callId() == binding.callId()
                || phone.caller.withoutDetails().equals(caller.target().withoutDetails()));
        Optional<RegisteredPhone> added = Optional.empty();
        if (Registrations.bindsContact(headers) && !granted.isZero()) {
            if (size - before.size() + phones.size() < room(settings)
                    && phones.size() < MAX_PHONES_OF_A_USER
                    && isSmall(user, binding.invite())) {
                RegisteredPhone phone = before.stream()
                        .filter(old -> old.caller.equals(caller.target()))
                        .findFirst()
                        .orElseGet(() -> new RegisteredPhone(user, caller.target(), binding));
                phone.binding = binding;
                phones.add(phone);
                added = Optional.of(phone);
            } else {
                leftOut(binding);
            }
        }
        replace(user, phones);
        return added;
    }

    /** Forgets the phones that have expired, and those that a lowered limit has no room for. */
    void prune(SipSettings settings) {
        Instant now = clock.instant();
        for (String user : byUser.keySet()) {
            synchronized (this) {
                List<RegisteredPhone> phones = byUser.getOrDefault(user, List.of());
                if (size > room(settings)) {
                    phones.forEach(phone -> leftOut(phone.binding));
                    replace(user, List.of());
                } else if (!phones.stream().allMatch(phone -> lasts(phone, now))) {
                    replace(
                            user,
                            phones.stream().filter(phone -> lasts(phone, now)).toList());
                }
            }
        }
    }

    Stream<RegisteredPhone> current() {
        Instant now = clock.instant();
        return byUser.values().stream().flatMap(List::stream).filter(phone -> lasts(phone, now));
    }

    boolean incomplete() {
        return incompleteUntil.isAfter(clock.instant());
    }

    Instant now() {
        return clock.instant();
    }

    private long room(SipSettings settings) {
        return Math.min(settings.surveyPhones(), heapAllows);
    }

    private void leftOut(Binding binding) {
        if (binding.expires().isAfter(incompleteUntil)) {
            incompleteUntil = binding.expires();
        }
    }

    private void replace(String user, List<RegisteredPhone> phones) {
        List<RegisteredPhone> before = phones.isEmpty() ? byUser.remove(user) : byUser.put(user, List.copyOf(phones));
        size += phones.size() - (before == null ? 0 : before.size());
    }

    private static boolean lasts(RegisteredPhone phone, Instant now) {
        return phone.binding.expires().isAfter(now);
    }

    private static boolean isSmall(String user, SipRequest invite) {
        return user.length() <= CallerDetails.MAX_USER_LENGTH
                && invite.headers().size() <= MAX_HEADERS
                && invite.headers().stream()
                                .mapToInt(header -> header.value().length())
                                .sum()
                        <= MAX_HEADER_CHARS;
    }

    private static SipRequest invite(Headers register, SipSettings settings) {
        String callerHeader =
                settings.trustedHops().header().map(CallerHeader::name).orElse("");
        List<Header> kept = register.all().stream()
                .filter(header -> IDENTIFYING.contains(header.name().toLowerCase(Locale.ROOT))
                        || header.name().equalsIgnoreCase(callerHeader))
                .toList();
        return new SipRequest("INVITE", EmergencyRequest.SOS, kept, Optional.empty());
    }
}
