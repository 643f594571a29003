package org.lisdiscovery.embedded.internal;

import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/** Passes on the framework's errors, which it would otherwise print on the application's standard output. */
final class FelixLog extends org.apache.felix.framework.Logger {
    private static final Logger LOG = Logs.getLogger(FelixLog.class);

    @Override
    protected void doLog(int level, String message, @Nullable Throwable cause) {
        LOG.error(message, cause);
    }
}
