package org.lisdiscovery.embedded.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.text.Spelling;

/** Finds misspelt PIDs, under which a setting would silently leave the default in force. */
final class PidCheck {
    /** The largest edit distance of a misspelling. The PIDs of bundles that only Karaf runs differ by more. */
    private static final int SLIP_OF_THE_PEN = 2;

    private final Pids running;
    private final Supplier<Pids> slowWayToAll;
    private @Nullable Pids all;

    PidCheck(Pids running, Supplier<Pids> slowWayToAll) {
        this.running = running;
        this.slowWayToAll = slowWayToAll;
    }

    /** Returns warnings about files, and throws an {@link IllegalArgumentException} about a single setting. */
    List<String> of(ConfigSources config) {
        for (Setting setting : config.settings()) {
            if (!exists(setting.pid())) {
                throw new IllegalArgumentException(setting.origin() + ": there is no PID '" + setting.pid()
                        + "'; the nearest is '" + nearest(setting.pid()) + "'");
            }
        }
        List<String> warnings = new ArrayList<>();
        config.files().forEach((pid, file) -> {
            if (Pids.looksLikeTheSuites(pid) && !exists(pid) && isNearlyRight(pid)) {
                warnings.add(file + " is ignored: there is no such PID; the nearest is '" + nearest(pid) + "'");
            }
        });
        return warnings;
    }

    private boolean exists(String pid) {
        return running.contains(pid) || all().contains(pid);
    }

    private boolean isNearlyRight(String pid) {
        return all().factories().contains(pid)
                || Spelling.editDistance(pid.toLowerCase(Locale.ROOT), nearest(pid)) <= SLIP_OF_THE_PEN;
    }

    private String nearest(String pid) {
        return Spelling.nearest(pid.toLowerCase(Locale.ROOT), all().names());
    }

    private Pids all() {
        if (all == null) {
            all = slowWayToAll.get();
        }
        return all;
    }
}
