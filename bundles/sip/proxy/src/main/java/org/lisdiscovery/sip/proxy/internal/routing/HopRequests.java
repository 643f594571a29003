package org.lisdiscovery.sip.proxy.internal.routing;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * Routes the requests from the next hops' side. A listed hop's request goes where it says. Anybody else's goes to a phone
 * only along a route or a Contact that we have signed.
 */
final class HopRequests {
    /** A number that no extension has, as a trunk dials it for a PBX. */
    private static final Pattern PUBLIC_NUMBER = Pattern.compile("\\+?\\d{7,}|");

    private static final int EMERGENCY_RESOLVE_MILLIS = 900;

    private final EventLoop loop;
    private final NextHops hops;
    private final ContactBindings bindings;
    private final Moves moves;
    private final OwnAddresses own;
    private final MessageSender outlet;
    private final Forwarder forwarder;
    private final Supplier<RoutingSettings> settings;

    HopRequests(
            EventLoop loop,
            NextHops hops,
            ContactBindings bindings,
            Moves moves,
            OwnAddresses own,
            MessageSender outlet,
            Forwarder forwarder,
            Supplier<RoutingSettings> settings) {
        this.loop = loop;
        this.hops = hops;
        this.bindings = bindings;
        this.moves = moves;
        this.own = own;
        this.outlet = outlet;
        this.forwarder = forwarder;
        this.settings = settings;
    }

    /** Takes a listed hop's request, and the URI by which its route named the proxy. */
    void route(ReceivedRequest arrival, @Nullable NextHop sender, @Nullable SipUri ours, boolean emergency) {
        Message request = arrival.request();
        if (!request.first("route").isEmpty()) {
            asAsked(arrival, sender, emergency);
            return;
        }
        // Without a shared key, a token that we wrote before a restart has no valid signature.
        Optional<FlowToken> token = token(
                        request, ours, settings.get().routeKey().isShared())
                .filter(found -> found.pinned() || moves.hasMoved(request, found))
                .filter(found -> !emergency || !found.flow().equals(arrival.back()));
        if (token.isPresent()) {
            toPhone(arrival, sender, ours, token.get());
        } else if (SipUri.parse(request.uri()).filter(own::contain).isPresent()) {
            addressedToProxy(arrival, sender, emergency);
        } else {
            (bindings.isEmpty() ? Optional.<ContactBinding>empty() : bindings.withContact(request))
                    .ifPresentOrElse(
                            binding -> toRegistered(arrival, sender, binding, request.uri()),
                            () -> asAsked(arrival, sender, emergency));
        }
    }

    /** Takes an unlisted sender's request, and returns whether a signature has led it to a phone. */
    boolean routeIfSigned(ReceivedRequest arrival, @Nullable SipUri ours) {
        // A phone may put its own Path on its requests (RFC 5626 §5.3).
        Optional<FlowToken> token = token(arrival.request(), ours, true)
                .filter(found -> !found.flow().equals(arrival.back()));
        token.ifPresent(found ->
                toPhone(arrival, ours == null ? null : hops.withId(ours.parameter(RouteSet.HOP)), ours, found));
        return token.isPresent();
    }

    /** A Contact comes first, since a phone that moves changes it and cannot change its route. */
    private Optional<FlowToken> token(Message request, @Nullable SipUri ours, boolean signedOnly) {
        return outlet.contacts()
                .tokenIn(request.uri(), signedOnly)
                .or(() -> Optional.ofNullable(ours)
                        .filter(uri -> !signedOnly || outlet.recordRoutes().isForPhone(request, uri))
                        .flatMap(uri -> FlowToken.in(uri, "")));
    }

    private void toPhone(ReceivedRequest arrival, @Nullable NextHop sender, @Nullable SipUri ours, FlowToken token) {
        toPhone(
                arrival,
                sender,
                ours,
                token,
                Contacts.original(arrival.request().uri()));
    }

    private void toRegistered(ReceivedRequest arrival, @Nullable NextHop sender, ContactBinding binding, String uri) {
        toPhone(
                arrival,
                sender,
                null,
                bindings.named(binding.flow(), binding.contact().uri()),
                uri);
    }

    private void toPhone(
            ReceivedRequest arrival, @Nullable NextHop sender, @Nullable SipUri ours, FlowToken token, String uri) {
        Message request = arrival.request();
        FlowToken recorded = ours == null ? token : FlowToken.in(ours, "").orElse(token);
        Destination phone = moves.currentFlow(request, token, recorded)
                .map(flow -> new Destination(flow, "", null))
                .orElse(null);
        if (phone != null && phone.exposes(request)) {
            loop.warn("A sips: request for {} is refused, as that phone does not use TLS", phone.flow());
            forwarder.refuse(arrival, 480);
            return;
        }
        request.uri(uri);
        if (phone != null) {
            forwarder.forward(
                    ForwardingPlan.inbound(arrival, List.of(phone), bindings.named(phone.flow(), uri), sender));
        } else if (request.first("route").isEmpty()
                && SipUri.parse(uri)
                        .filter(contact -> mayBeReachedAt(contact, token.flow(), arrival))
                        .isPresent()) {
            asAsked(arrival, sender, false);
        } else {
            forwarder.refuse(arrival, ours != null && ours.has(RouteSet.OUTBOUND) ? 430 : 480);
        }
    }

    /** A phone's connection is gone. Its private address may be another phone's on our side of its NAT. */
    private boolean mayBeReachedAt(SipUri uri, Flow lost, ReceivedRequest arrival) {
        Optional<InetAddress> address = IpAddresses.tryParse(uri.host());
        boolean listed = hops.answersFrom(arrival.source());
        return !own.contain(uri)
                && (address.filter(lost.host()::equals).isPresent()
                        || (listed
                                && address.filter(named -> Scope.of(named) != Scope.PUBLIC)
                                        .isEmpty()));
    }

    /** A trunk sends calls to the address that it hears from, which is ours. */
    private void addressedToProxy(ReceivedRequest arrival, @Nullable NextHop sender, boolean emergency) {
        Message request = arrival.request();
        String user = new NameAddress("", request.uri(), "").user();
        Optional<String> target = settings.get().inboundTarget();
        // A phone chooses its Contact freely, so that name counts only if nothing else decides.
        Optional<ContactBinding> named = bindings.withUser(request)
                .or(() -> emergency || target.isPresent() ? Optional.empty() : bindings.withContactUser(request));
        if (named.isPresent()) {
            toRegistered(arrival, sender, named.get(), named.get().contact().uri());
        } else if (emergency) {
            emergencyToNextHops(arrival, sender);
        } else if (target.isPresent()) {
            request.uri(withUser(target.get(), user));
            asAsked(arrival, sender, false);
        } else {
            ContactBinding pbx = PUBLIC_NUMBER.matcher(user).matches()
                            && PUBLIC_NUMBER
                                    .matcher(NameAddress.of(request.first("to")).user())
                                    .matches()
                    ? bindings.ofOnlyMachine().orElse(null)
                    : null;
            if (pbx == null) {
                forwarder.refuse(arrival, 404);
            } else {
                toRegistered(arrival, sender, pbx, withUser(pbx.contact().uri(), user));
            }
        }
    }

    private void asAsked(ReceivedRequest arrival, @Nullable NextHop sender, boolean emergency) {
        Message request = arrival.request();
        Optional<SipUri> target = RouteSet.advance(request);
        Optional<SipServer> server = target.filter(uri -> !own.contain(uri)).flatMap(SipServer::of);
        if (server.isEmpty() && emergency) {
            emergencyToNextHops(arrival, sender);
        } else if (server.isEmpty()) {
            forwarder.refuse(arrival, target.filter(own::contain).isPresent() ? 404 : 416);
        } else if (emergency) {
            emergencyAsAsked(arrival, sender, server.get());
        } else {
            forwarder.resolve(
                    server.get(),
                    found -> forwarder.forward(ForwardingPlan.inbound(arrival, safe(found, request), null, sender)));
        }
    }

    /**
     * The sender of an emergency request that leads nowhere may be a caller that shares a hop's address. It may also be
     * that hop, whose place is not its caller's, so nobody is looked up.
     */
    private void emergencyToNextHops(ReceivedRequest arrival, @Nullable NextHop sender) {
        Target nobody = Target.caller(IpAddresses.of(new byte[4]));
        forwarder.forward(
                new ForwardingPlan(arrival, () -> nextHops(arrival, sender), null, sender, false, true, nobody, false));
    }

    /**
     * The transaction starts at once, and waits only briefly for the name. A server that is found gets the call alone.
     */
    private void emergencyAsAsked(ReceivedRequest arrival, @Nullable NextHop sender, SipServer server) {
        List<Destination> destinations = new ArrayList<>();
        Consumer<List<Destination>> decide = found -> {
            if (destinations.isEmpty()) {
                destinations.addAll(found.isEmpty() ? nextHops(arrival, sender) : found);
            }
        };
        loop.schedule(EMERGENCY_RESOLVE_MILLIS, () -> decide.accept(List.of()));
        forwarder.resolve(server, found -> decide.accept(safe(found, arrival.request())));
        forwarder.forward(new ForwardingPlan(arrival, () -> destinations, null, sender, false, true, null, false));
    }

    /** Returns the next hops with the sender last; or none, for a request that has been through here before. */
    private List<Destination> nextHops(ReceivedRequest arrival, @Nullable NextHop sender) {
        Message request = arrival.request();
        return request.values("via").stream().anyMatch(via -> TransactionKeys.isOurs(Via.of(via)))
                ? List.of()
                : hops.inOrder(request).stream()
                        .sorted(Comparator.comparing(hop -> hop.hop() == sender))
                        .toList();
    }

    private static List<Destination> safe(List<Destination> found, Message request) {
        return found.stream().filter(to -> !to.exposes(request)).toList();
    }

    private static String withUser(String uri, String user) {
        int afterScheme = uri.indexOf(':') + 1;
        return user.isEmpty()
                ? uri
                : uri.substring(0, afterScheme) + user + "@"
                        + uri.substring(Math.max(afterScheme, uri.indexOf('@') + 1));
    }
}
