package org.lisdiscovery.shell.internal;

import java.time.Duration;
import java.util.concurrent.CompletionStage;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.report.Terminal;
import org.lisdiscovery.report.Trial;
import org.lisdiscovery.status.SuiteStatus;

/** {@code lis:locate}: makes the lookup that a call would make, with the same cache. */
@Service
@Command(scope = "lis", name = "locate", description = "Locates an address or this host, and shows each step.")
@SuppressWarnings("NullAway.Init") // the shell injects
public final class LocateAction extends LookupAction {
    @Reference
    SuiteStatus status;

    @Option(name = "--pidf", description = "Prints only the PIDF-LO.")
    boolean pidf;

    @Option(name = "--user", description = "The phone's extension or SIP address.")
    @Nullable
    String user;

    @Option(name = "--bssid", description = "The access point that the phone names.")
    @Nullable
    String bssid;

    @Option(name = "--mac", description = "The MAC address that the phone names.")
    @Nullable
    String mac;

    @Option(name = "--switch-port", description = "The CHASSIS/PORT that the phone names.")
    @Nullable
    String switchPort;

    @Override
    CompletionStage<Report> ask(Locator running, Target target, Duration limit) {
        if (pidf && json) {
            throw new IllegalArgumentException("give either --pidf or --json");
        }
        Target phone = new Trial(user, bssid, mac, switchPort).of(target);
        return status.withRoute(running.locate(phone, limit), Deadline.after(limit));
    }

    @Override
    void print(Report report) {
        if (!pidf) {
            super.print(report);
            return;
        }
        Location.Value value = report.location()
                .flatMap(Location::value)
                .orElseThrow(() -> new IllegalStateException("there is no PIDF-LO; leave out --pidf to see why"));
        System.out.println(Terminal.xml(value.pidf()));
    }
}
