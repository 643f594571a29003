package org.lisdiscovery.locator.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Nat64;

/** A caller in 64:ff9b::/96 is an IPv4 host, and its access network knows it only by that address. */
final class Nat64Callers {
    private Nat64Callers() {}

    /** Looks a caller up by its IPv4 address if it is behind a NAT64, and otherwise as it is. */
    static CompletableFuture<Report> lookUp(Target caller, Function<Target, CompletableFuture<Report>> lookup) {
        InetAddress seen = caller.address().orElseThrow();
        InetAddress ipv4 = Nat64.unwrap(seen);
        if (ipv4.equals(seen)) {
            return lookup.apply(caller);
        }
        Target source = caller.port()
                .map(port -> Target.caller(new InetSocketAddress(ipv4, port.number()), port.transport()))
                .orElseGet(() -> Target.caller(ipv4));
        Step why = new Step(
                "address",
                IpAddresses.format(seen),
                Step.Status.OK,
                "a NAT64 address, so it is looked up as " + IpAddresses.format(ipv4));
        return lookup.apply(caller.user().map(source::withUser).orElse(source))
                .thenApply(report -> report.toBuilder().target(caller).step(why).build());
    }
}
