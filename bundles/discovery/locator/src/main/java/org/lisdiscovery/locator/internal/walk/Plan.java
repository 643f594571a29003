package org.lisdiscovery.locator.internal.walk;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;

/** The leads for one target in order of precedence, and where they came from. */
public interface Plan {
    List<Stage> stages();

    /** Returns the addresses that are known so far. */
    List<SourcedAddress> addresses();

    /** Returns how they were found. */
    List<Step> steps();

    /** Returns what to do about a lookup that found no LIS, where the plan knows better than the addresses show. */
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
     * Leads whose names are queried side by side.
     *
     * @param leads called once, when every earlier lead has failed or is overdue; its future always completes normally
     * @param lastResort whether overdue is not enough, so that every earlier lead must have failed
     */
    record Stage(Supplier<CompletableFuture<List<Lead>>> leads, boolean lastResort) {
        public static Stage of(List<Lead> leads) {
            return new Stage(() -> CompletableFuture.completedFuture(leads), false);
        }
    }
}
