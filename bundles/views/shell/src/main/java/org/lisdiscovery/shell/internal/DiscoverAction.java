package org.lisdiscovery.shell.internal;

import java.time.Duration;
import java.util.concurrent.CompletionStage;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;

/** {@code lis:discover}: finds the LIS without sending it a request. */
@Service
@Command(
        scope = "lis",
        name = "discover",
        description = "Shows which LIS is named for an address or for this host. Sends no HELD request.")
public final class DiscoverAction extends LookupAction {
    @Override
    CompletionStage<Report> ask(Locator running, Target target, Duration limit) {
        return running.discover(target, limit);
    }
}
