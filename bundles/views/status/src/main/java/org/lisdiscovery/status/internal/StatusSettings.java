package org.lisdiscovery.status.internal;

import java.time.Duration;
import org.lisdiscovery.common.config.Settings;

/** The checked {@link StatusConfig}. */
record StatusSettings(int recentCalls, Duration callWarning, Duration hostWarning) {
    static StatusSettings of(StatusConfig config) {
        return new StatusSettings(
                Settings.inRange("recent.calls", config.recent_calls(), 1, 10_000),
                Settings.seconds("call.warning.seconds", config.call_warning_seconds(), 0, 604_800),
                Settings.seconds("host.warning.seconds", config.host_warning_seconds(), 1, 604_800));
    }
}
