package org.lisdiscovery.shell.internal;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.status.SuiteStatus;

/** {@code lis:cache-clear}: empties every cache. */
@Service
@Command(
        scope = "lis",
        name = "cache-clear",
        description = "Forgets every location, DNS answer and failing LIS, this host's included.")
@SuppressWarnings("NullAway.Init") // the shell injects
public final class CacheClearAction implements Action {
    @Reference
    SuiteStatus status;

    @Override
    public @Nullable Object execute() {
        status.clearCaches();
        System.out.println("The caches are cleared.");
        return null;
    }
}
