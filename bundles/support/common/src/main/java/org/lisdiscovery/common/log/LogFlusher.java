package org.lisdiscovery.common.log;

import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Writes the last lines and ends the log's thread when this bundle stops. */
@Component(service = {})
public final class LogFlusher {
    @Deactivate
    public void flush() {
        Logs.flush();
    }
}
