package org.lisdiscovery.locator.internal.source;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.locator.internal.search.LisCandidate;
import org.lisdiscovery.locator.internal.search.SearchOrder;

/**
 * The order for this host: what is configured; access network domains; other domains (RFC 5986 §3.4); addresses, nearest
 * first (RFC 7216 §4.1, §4.4); then all of that again for tunnels (RFC 5986 §2.2). Each source is a stage of its own, so
 * a further source never delays a nearer one.
 */
public final class HostSearchOrder implements SearchOrder {
    private static final String VPN_EXIT = "the exit of a VPN, which is not where this host is";

    private final SourcePoll poll;
    private final Rules rules;
    private final List<Stage> stages = new ArrayList<>();
    private final CopyOnWriteArrayList<Step> objections = new CopyOnWriteArrayList<>();

    /**
     * Lays out the order.
     *
     * @param first the candidates that are tried, one by one, before any source is asked
     * @param fallback the LIS that worked last time, which comes before tunnels in case a source fails just once
     */
    public HostSearchOrder(List<LisCandidate> first, Optional<LisCandidate> fallback, SourcePoll poll, Rules rules) {
        this.poll = poll;
        this.rules = rules;
        first.forEach(candidate -> stages.add(Stage.of(List.of(candidate))));
        stages.add(new Stage(this::startPoll, false));
        addSources(false);
        stages.add(Stage.of(fallback.stream().toList()));
        stages.add(new Stage(() -> CompletableFuture.completedFuture(List.of()), true));
        addSources(true);
    }

    @Override
    public List<Stage> stages() {
        return stages;
    }

    @Override
    public List<SourcedAddress> addresses() {
        return poll.addresses();
    }

    @Override
    public List<Step> steps() {
        List<Step> steps = new ArrayList<>(poll.steps());
        steps.addAll(objections);
        return steps;
    }

    @Override
    public Optional<String> advice() {
        return objections.stream()
                .filter(step -> step.result().equals(VPN_EXIT))
                .findFirst()
                .map(step -> "No LIS was found outside the VPN, and " + step.subject() + " is only its exit. Route the"
                        + " STUN server and the LIS outside the VPN, or use a source that asks the router.");
    }

    private CompletableFuture<List<LisCandidate>> startPoll() {
        poll.start(true);
        return CompletableFuture.completedFuture(List.of());
    }

    private void addSources(boolean tunnelled) {
        for (AccessDomain.Kind kind : List.of(AccessDomain.Kind.ACCESS_NETWORK, AccessDomain.Kind.ALTERNATIVE)) {
            addEach(
                    poll.domainResults(),
                    result -> CompletableFuture.completedFuture(result.items(tunnelled).stream()
                            .filter(domain -> domain.kind() == kind)
                            .map(domain -> LisCandidate.ofDomain(domain.name(), result.source(), domain.via()))
                            .toList()));
        }
        addEach(
                poll.addressResults(),
                result ->
                        candidatesOf(tunnelled ? withoutExits(result.tunnelled()) : result.direct(), result.source()));
    }

    /** A public address that is seen beyond a tunnel is the VPN's exit, and its LIS would give the exit's street. */
    private List<HostAddress> withoutExits(List<HostAddress> tunnelled) {
        List<HostAddress> own = new ArrayList<>();
        for (HostAddress item : tunnelled) {
            if (Scope.of(item.address()) == Scope.PUBLIC && !item.via().equals(Optional.of(item.address()))) {
                objections.addIfAbsent(SearchOrder.skipped(item.address(), VPN_EXIT));
            } else {
                own.add(item);
            }
        }
        return own;
    }

    private <T> void addEach(
            List<CompletableFuture<SourceResult<T>>> results,
            Function<SourceResult<T>, CompletableFuture<List<LisCandidate>>> candidates) {
        results.forEach(result -> stages.add(new Stage(() -> result.thenCompose(candidates), false)));
    }

    private CompletableFuture<List<LisCandidate>> candidatesOf(List<HostAddress> found, String source) {
        if (found.stream().anyMatch(item -> lacksAgreement(item.address()))) {
            CompletableFuture<?>[] outstanding = poll.addressResults().stream()
                    .filter(result -> !result.isDone())
                    .toArray(CompletableFuture<?>[]::new);
            if (outstanding.length > 0) {
                return CompletableFuture.anyOf(outstanding).thenCompose(next -> candidatesOf(found, source));
            }
        }
        List<LisCandidate> candidates = new ArrayList<>();
        for (HostAddress item : found) {
            objectionTo(item.address())
                    .ifPresentOrElse(
                            objections::addIfAbsent,
                            () -> candidates.addAll(LisCandidate.ofAddress(item.address(), source, item.via())));
        }
        return CompletableFuture.completedFuture(candidates);
    }

    private Optional<Step> objectionTo(InetAddress address) {
        return lacksAgreement(address)
                ? Optional.of(SearchOrder.skipped(address, "only one source reports it, and require.agreement is on"))
                : SearchOrder.objectionTo(address, rules.privateNames());
    }

    /** RFC 7216 §6: a reflexive address can be forged. */
    private boolean lacksAgreement(InetAddress address) {
        return rules.requireAgreement()
                && Scope.of(address) == Scope.PUBLIC
                && poll.addresses().stream()
                                .filter(reported -> reported.address().equals(address))
                                .count()
                        < 2;
    }

    /**
     * Which addresses are used.
     *
     * @param privateNames whether the reverse names of private addresses are queried
     * @param requireAgreement whether a public address needs two sources
     */
    public record Rules(boolean privateNames, boolean requireAgreement) {}
}
