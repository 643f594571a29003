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
        Target ipv4 = unwrap(caller);
        if (ipv4.equals(caller)) {
            return lookup.apply(caller);
        }
        Step why = new Step(
                "address",
                IpAddresses.format(caller.address().orElseThrow()),
                Step.Status.OK,
                "a NAT64 address, so it is looked up as "
                        + IpAddresses.format(ipv4.address().orElseThrow()));
        return lookup.apply(ipv4)
                .thenApply(report -> report.toBuilder().target(caller).step(why).build());
    }

    /** Returns the caller with its IPv4 address in place of a NAT64 address, and with all its details. */
    static Target unwrap(Target caller) {
        InetAddress seen = caller.address().orElse(null);
        if (seen == null) {
            return caller;
        }
        InetAddress ipv4 = Nat64.unwrap(seen);
        if (ipv4.equals(seen)) {
            return caller;
        }
        Target target = caller.port()
                .map(port -> Target.caller(new InetSocketAddress(ipv4, port.number()), port.transport()))
                .orElseGet(() -> Target.caller(ipv4));
        target = caller.user().map(target::withUser).orElse(target);
        target = caller.mac().map(target::withMac).orElse(target);
        target = caller.accessPoint().map(target::withAccessPoint).orElse(target);
        return caller.switchPort().map(target::withSwitchPort).orElse(target);
    }
}
