package org.lisdiscovery.locator.internal.search;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;

/** The candidates for one target in order of precedence, and where they came from. */
public interface SearchOrder {
    List<Stage> stages();

    /** Returns the addresses that are known so far. */
    List<SourcedAddress> addresses();

    /** Returns the steps that tell how the addresses and domains were found. */
    List<Step> steps();

    /** Returns advice that replaces the general advice when no LIS is found. */
    default Optional<String> advice() {
        return Optional.empty();
    }

    /** Returns false if the operator has placed the target elsewhere, so that advice must not suggest this site. */
    default boolean mayBeOnSite() {
        return true;
    }

    /** Returns the step that says why an address's reverse names are not queried, if they are not. */
    static Optional<Step> objectionTo(InetAddress address, boolean privateNames) {
        Scope scope = Scope.of(address);
        if (scope == Scope.UNUSABLE) {
            return Optional.of(skipped(address, "link-local, multicast or reserved, so in no access network"));
        }
        // RFC 7216 §6: such a query may leak to resolvers outside.
        return scope == Scope.PUBLIC || privateNames
                ? Optional.empty()
                : Optional.of(skipped(address, "a private address, and private.names is off"));
    }

    static Step skipped(InetAddress address, String reason) {
        return new Step("address", IpAddresses.format(address), Step.Status.SKIPPED, reason);
    }

    /**
     * Candidates whose names are queried side by side.
     *
     * @param candidates called once, when every earlier candidate has failed or is overdue; its future never fails
     * @param lastResort whether every earlier candidate must have failed, and not only be overdue
     */
    record Stage(Supplier<CompletableFuture<List<LisCandidate>>> candidates, boolean lastResort) {
        public static Stage of(List<LisCandidate> candidates) {
            return new Stage(() -> CompletableFuture.completedFuture(candidates), false);
        }
    }
}
