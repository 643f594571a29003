package org.lisdiscovery.locator.internal;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.held.KnownLis;
import org.lisdiscovery.locator.internal.search.LisCandidate;
import org.lisdiscovery.locator.internal.search.SearchOrder;

/**
 * The order for a caller: the known LISs that list its network, then the reverse names of its address. This host's own
 * domains and addresses are never used.
 */
record CallerSearchOrder(List<Stage> stages, List<SourcedAddress> addresses, List<Step> steps, boolean mayBeOnSite)
        implements SearchOrder {
    private static final String GIVEN = "given";

    static CallerSearchOrder of(InetAddress given, List<KnownLis> known, LocatorSettings settings) {
        InetAddress address = IpAddresses.plain(given);
        List<Stage> stages = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        boolean excluded = settings.site().excludes(address);
        if (excluded) {
            steps.add(note("site", address, Step.Status.SKIPPED, "in site.excluded.networks, so not at this site"));
        }
        for (KnownLis lis : known) {
            steps.add(note("address", address, Step.Status.OK, "in the networks of " + lis.file()));
            stages.add(Stage.of(List.of(LisCandidate.ofConfiguredUri(lis.uri(), LocatorSettings.STATIC))));
        }
        SearchOrder.objectionTo(address, settings.discovery().rules().privateNames())
                .ifPresentOrElse(
                        steps::add,
                        () -> stages.add(Stage.of(LisCandidate.ofAddress(address, GIVEN, Optional.empty()))));
        return new CallerSearchOrder(
                stages, List.of(new SourcedAddress(address, GIVEN)), steps, !excluded && known.isEmpty());
    }

    private static Step note(String step, InetAddress address, Step.Status status, String result) {
        return new Step(step, IpAddresses.format(address), status, result);
    }
}
