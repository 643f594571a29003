package org.lisdiscovery.locator.internal;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.locator.internal.walk.Lead;
import org.lisdiscovery.locator.internal.walk.Plan;

/** The order for a caller: the reverse names of its address, and nothing that concerns this host. */
record CallerPlan(List<Stage> stages, List<SourcedAddress> addresses, List<Step> steps) implements Plan {
    private static final String GIVEN = "given";

    static CallerPlan of(InetAddress given, boolean privateNames) {
        InetAddress address = IpAddresses.plain(given);
        Optional<Step> objection = Plan.objectionTo(address, privateNames);
        return new CallerPlan(
                objection.isPresent() ? List.of() : List.of(Stage.of(Lead.ofAddress(address, GIVEN, Optional.empty()))),
                List.of(new SourcedAddress(address, GIVEN)),
                objection.stream().toList());
    }
}
