package org.lisdiscovery.shell.internal;

import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.status.SuiteStatus;

/** Offers the addresses of the recent callers. */
@Service
@SuppressWarnings("NullAway.Init") // the shell injects
public final class CallerCompleter implements Completer {
    @Reference
    SuiteStatus status;

    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {
        List<String> callers = status.calls().stream()
                .flatMap(call -> call.address().stream())
                .map(IpAddresses::format)
                .toList();
        return new StringsCompleter(callers).complete(session, line, candidates);
    }
}
