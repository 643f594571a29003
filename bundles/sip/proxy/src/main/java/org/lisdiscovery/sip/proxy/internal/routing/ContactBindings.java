package org.lisdiscovery.sip.proxy.internal.routing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * The registrations that have passed. The proxy is no registrar: these only lead a request to a phone whose flow has
 * changed, or that a trunk addresses by the proxy's address. After a restart they fill again as phones register.
 */
final class ContactBindings {
    private static final int USUAL_EXPIRES_SECONDS = 3600;
    private static final int MAX_TEXT_LENGTH = 1024;
    private static final int MAX_CONTACTS = 8;
    /** Some phones all call themselves "line1", and a search must not grow with their number. */
    private static final int MAX_SHARING_A_KEY = 64;

    private static final int BINDING_BYTES = 1600;

    private final long maxBindings = Math.min(200_000, Runtime.getRuntime().maxMemory() / 6 / BINDING_BYTES);
    private final EventLoop loop;

    /** By device, with the one that registered longest ago first. */
    private final Map<String, ContactBinding> all = new LinkedHashMap<>();

    /** By each of {@link #keys}, with the latest last. */
    private final Map<String, List<ContactBinding>> index = new HashMap<>();

    ContactBindings(EventLoop loop) {
        this.loop = loop;
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    /** Takes a REGISTER, and the 2xx to it. */
    void registered(ReceivedRequest arrival, Message response) {
        Message request = arrival.request();
        NameAddress user = bare(NameAddress.of(request.first("to")).addressOfRecord());
        if (!arrival.direct() || user.uri().length() > MAX_TEXT_LENGTH) {
            return;
        }
        for (String value :
                request.values("contact").stream().limit(MAX_CONTACTS).toList()) {
            NameAddress contact = NameAddress.of(value);
            if (contact.uri().equals("*")) {
                find("user " + user.user())
                        .filter(binding -> binding.addressOfRecord().equals(user))
                        .toList()
                        .forEach(this::remove);
            } else if (contact.uri().length() <= MAX_TEXT_LENGTH
                    && SipUri.parse(contact.uri()).isPresent()) {
                bind(arrival, user, contact, seconds(contact, request, response));
            }
        }
    }

    /** Returns the longest lifetime that a 2xx grants to a contact of its REGISTER. */
    static Duration granted(Message request, Message response) {
        return Duration.ofSeconds(request.values("contact").stream()
                .limit(MAX_CONTACTS)
                .mapToLong(contact -> seconds(NameAddress.of(contact), request, response))
                .max()
                .orElse(0));
    }

    /** Returns the way back to the sender of a request, with the names by which it can be found on another flow. */
    FlowToken tokenFor(ReceivedRequest arrival) {
        Flow flow = arrival.back();
        if (!arrival.needsFlow()) {
            return new FlowToken(flow, false);
        }
        if (isEmpty() && !flow.isStream()) {
            return new FlowToken(flow, true);
        }
        NameAddress from = NameAddress.of(arrival.request().first("from"));
        NameAddress contact = NameAddress.of(arrival.request().first("contact"));
        // From may be anonymous, or a number that differs from the user who registered.
        return latest(find("flow " + flow.token() + " " + from.user()))
                .or(() -> latest(find("flow " + flow.token() + " " + contact.user())))
                .map(ContactBindings::tokenFor)
                .orElseGet(() ->
                        new FlowToken(flow, true, "", flow.isStream() ? ContactBinding.line(from, contact, flow) : ""));
    }

    /** Adds those names to a token for the phone that a request with this Request-URI goes to. */
    FlowToken named(Flow flow, String uri) {
        return latest(find("flow " + flow.token() + " " + bare(uri).user()))
                .map(ContactBindings::tokenFor)
                .orElseGet(() -> new FlowToken(flow, true));
    }

    Optional<ContactBinding> ofDevice(String device) {
        return Optional.ofNullable(all.get(device)).filter(this::isLive);
    }

    Optional<ContactBinding> ofLine(String line) {
        return latest(find("line " + line));
    }

    /** Returns whether the sender of a request has registered the user in its From. */
    boolean hasRegistered(ReceivedRequest arrival) {
        String user = NameAddress.of(arrival.request().first("from")).user();
        return find("user " + user)
                .anyMatch(
                        binding -> binding.flow().host().equals(arrival.source().host()));
    }

    /** Returns the phone that registered a Request-URI as its Contact, unless To names another user or two did. */
    Optional<ContactBinding> withContact(Message request) {
        NameAddress uri = bare(request.uri());
        String to = NameAddress.of(request.first("to")).user();
        List<ContactBinding> found = find("user " + uri.user())
                .filter(binding -> binding.contact().addressOfRecord().equals(uri.addressOfRecord()))
                .filter(binding -> to.equals(uri.user())
                        || to.equals(binding.addressOfRecord().user()))
                .toList();
        return onlyOne(narrowed(found, request), ContactBinding::flow);
    }

    /** Returns the latest phone of the user in the Request-URI, or else in To, unless several people have that name. */
    Optional<ContactBinding> withUser(Message request) {
        List<ContactBinding> found = Stream.of(bare(request.uri()), NameAddress.of(request.first("to")))
                .map(named -> find("user " + named.user())
                        .filter(binding -> binding.addressOfRecord().user().equals(named.user()))
                        .toList())
                .filter(bindings -> !bindings.isEmpty())
                .findFirst()
                .orElse(List.of());
        return onlyOne(narrowed(found, request), ContactBinding::addressOfRecord);
    }

    /** Returns the phone whose Contact has the user in the Request-URI, unless several people's have. */
    Optional<ContactBinding> withContactUser(Message request) {
        return onlyOne(find("user " + bare(request.uri()).user()).toList(), ContactBinding::addressOfRecord);
    }

    /** Returns the latest binding if all are one machine's, as when a PBX is the only one to register. */
    Optional<ContactBinding> ofOnlyMachine() {
        ContactBinding last = null;
        for (ContactBinding binding : all.values()) {
            if (isLive(binding)) {
                if (last != null && !last.isSameMachine(binding)) {
                    return Optional.empty();
                }
                last = binding;
            }
        }
        return Optional.ofNullable(last);
    }

    private void bind(ReceivedRequest arrival, NameAddress user, NameAddress contact, long seconds) {
        Flow flow = arrival.back();
        String device = ContactBinding.device(user, contact, arrival.request().first("call-id"));
        int sequence = arrival.request().sequence().length() > 9
                ? 0
                : Integer.parseInt("0" + arrival.request().sequence());
        ContactBinding old = all.get(device);
        if (old != null
                && !old.flow().equals(flow)
                && sequence <= old.sequence()
                && contact.parameter("+sip.instance").isEmpty()) {
            // A phone that moves counts on. This is another, with the same Call-ID.
            device = ContactBinding.name(device, flow.token());
            old = all.get(device);
        }
        if (old != null && (seconds > 0 || old.contact().uri().equals(contact.uri()))) {
            remove(old);
        }
        if (seconds > 0) {
            long since = old != null && old.flow().equals(flow) ? old.since() : loop.now();
            add(new ContactBinding(
                    user, bare(contact.uri()), flow, device, sequence, since, loop.now() + 1000 * seconds));
        }
    }

    private void add(ContactBinding binding) {
        all.put(binding.device(), binding);
        keys(binding).forEach(key -> {
            List<ContactBinding> sharing = index.computeIfAbsent(key, absent -> new ArrayList<>(1));
            sharing.add(binding);
            if (sharing.size() > MAX_SHARING_A_KEY) {
                sharing.remove(0);
            }
        });
        while (all.size() > 1) {
            ContactBinding oldest = all.values().iterator().next();
            if (all.size() <= maxBindings && isLive(oldest)) {
                return;
            }
            remove(oldest);
        }
    }

    private void remove(ContactBinding binding) {
        all.remove(binding.device());
        keys(binding)
                .forEach(key -> index.computeIfPresent(key, (same, bindings) -> {
                    bindings.removeIf(other -> other.device().equals(binding.device()));
                    return bindings.isEmpty() ? null : bindings;
                }));
    }

    private Stream<ContactBinding> find(String key) {
        return index.getOrDefault(key, List.of()).stream().filter(this::isLive);
    }

    private boolean isLive(ContactBinding binding) {
        return binding.expires() > loop.now();
    }

    private static Stream<String> keys(ContactBinding binding) {
        Stream<String> byUser = Stream.of(
                        binding.addressOfRecord().user(), binding.contact().user())
                .filter(user -> !user.isEmpty())
                .distinct()
                .flatMap(user ->
                        Stream.of("user " + user, "flow " + binding.flow().token() + " " + user));
        return Stream.concat(byUser, Stream.of("line " + binding.line()));
    }

    /** Returns those that registered the user in To, or all if none did. */
    private static List<ContactBinding> narrowed(List<ContactBinding> found, Message request) {
        String to = NameAddress.of(request.first("to")).addressOfRecord();
        List<ContactBinding> addressed = found.stream()
                .filter(binding -> binding.addressOfRecord().uri().equals(to))
                .toList();
        return addressed.isEmpty() ? found : addressed;
    }

    private static FlowToken tokenFor(ContactBinding binding) {
        return new FlowToken(
                binding.flow(), true, binding.device(), binding.flow().isStream() ? binding.line() : "");
    }

    /** The registrar's word counts before the phone's wish (RFC 3261 §10.2.4). */
    private static long seconds(NameAddress contact, Message request, Message response) {
        Optional<String> wanted = contact.parameter("expires")
                .or(() -> request.lines("expires").stream().findFirst());
        if (wanted.filter("0"::equals).isPresent()) {
            return 0;
        }
        return response.values("contact").stream()
                .map(NameAddress::of)
                .filter(granted -> granted.addressOfRecord().equals(contact.addressOfRecord()))
                .flatMap(granted -> granted.parameter("expires").stream())
                .findFirst()
                .or(() -> response.lines("expires").stream().findFirst())
                .or(() -> wanted)
                .filter(text -> text.matches("\\d{1,10}"))
                .map(Long::parseLong)
                .orElse((long) USUAL_EXPIRES_SECONDS);
    }

    /** Returns the latest, if they all agree in one respect. */
    private static Optional<ContactBinding> onlyOne(List<ContactBinding> found, Function<ContactBinding, ?> respect) {
        return found.stream().map(respect).distinct().count() == 1 ? latest(found.stream()) : Optional.empty();
    }

    private static Optional<ContactBinding> latest(Stream<ContactBinding> bindings) {
        return bindings.reduce((earlier, later) -> later);
    }

    private static NameAddress bare(String uri) {
        return new NameAddress("", uri, "");
    }
}
