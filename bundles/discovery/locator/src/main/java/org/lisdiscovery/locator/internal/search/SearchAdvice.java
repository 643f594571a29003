package org.lisdiscovery.locator.internal.search;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.names.ReverseNames;

/** What an operator can do about a lookup that found nothing. */
final class SearchAdvice {
    private SearchAdvice() {}

    /**
     * Returns advice that can be read without the steps, because a log shows it alone.
     *
     * @param lastRequest how the last request to a LIS ended, if there was one
     */
    static String on(Outcome outcome, Target target, SearchOrder order, boolean dnsFailed, Optional<Step> lastRequest) {

        Optional<String> site = target.address()
                .filter(address -> order.mayBeOnSite() && Scope.of(address) != Scope.PUBLIC)
                .map(SearchAdvice::site);
        if (site.isPresent() && outcome == Outcome.NOT_FOUND && !dnsFailed) {
            return site.get();
        }
        return cause(outcome, target, order.addresses(), dnsFailed, lastRequest)
                + site.map(text -> " " + text).orElse("");
    }

    /** Returns advice on a LIS whose answer says which setting would help. */
    static String on(HeldAnswer answer) {
        Step last = answer.steps().get(answer.steps().size() - 1);
        return "A LIS is named, but gave no location (" + last.subject() + ": " + last.result() + "). "
                + answer.advice().orElseThrow();
    }

    private static String cause(
            Outcome outcome,
            Target target,
            List<SourcedAddress> addresses,
            boolean dnsFailed,
            Optional<Step> lastRequest) {
        String lis = lastRequest
                .map(step -> " (" + step.subject() + ": " + step.result() + ")")
                .orElse("");
        if (outcome == Outcome.NO_LOCATION) {
            return "A LIS is named, but gave no location" + lis + ". Its operator can tell more.";
        }
        if (dnsFailed) {
            return "The DNS gave no usable answer. Check the resolver, or name another with --dns"
                    + " (servers in org.lisdiscovery.dns).";
        }
        if (outcome == Outcome.TIMED_OUT) {
            return "Time ran out" + lis + ". Allow more with --deadline"
                    + " (deadline.millis in org.lisdiscovery.locator).";
        }
        String known = "If you know the LIS, name it with uri and networks in org.lisdiscovery.lis-NAME.cfg.";
        return addresses.stream()
                .map(SourcedAddress::address)
                .filter(address -> Scope.of(address) == Scope.PUBLIC)
                .findFirst()
                .map(address -> "The access network publishes no LIS. Its operator can add a LIS:HELD NAPTR record at "
                        + ReverseNames.of(address).get(1) + " (RFC 7216)." + (target.isThisHost() ? "" : " " + known))
                .orElse(
                        !target.isThisHost()
                                ? "No LIS is named for this caller. " + known
                                : "No public address of this host is known. Name a STUN server with --stun (servers in"
                                        + " org.lisdiscovery.stun), or the LIS itself (static.lis in org.lisdiscovery.locator).");
    }

    private static String site(InetAddress caller) {
        Network network = new Network(caller, caller instanceof Inet4Address ? 24 : 64);
        return "This caller has a private address. If it is on the same premises as this host, give it this host's"
                + " location with --site " + network + " (site.networks in org.lisdiscovery.locator).";
    }
}
