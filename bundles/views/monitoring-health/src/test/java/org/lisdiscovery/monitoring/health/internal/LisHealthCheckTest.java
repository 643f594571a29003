package org.lisdiscovery.monitoring.health.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Map;
import org.apache.felix.hc.api.Result;
import org.apache.felix.hc.api.ResultLog;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.status.internal.CallRecorder;
import org.lisdiscovery.status.internal.StatusService;

class LisHealthCheckTest {
    @Test
    void eachFindingIsALineAndTheWorstDecides() {
        CallRecorder recorder = new CallRecorder(Map.of("recent.calls", "0"));
        StatusService withoutLocator = new StatusService(recorder);
        withoutLocator.addPart(recorder);

        Result result = new LisHealthCheck(withoutLocator).execute();

        assertThat(result.getStatus()).isEqualTo(Result.Status.CRITICAL);
        assertThat(result)
                .extracting(
                        ResultLog.Entry::getStatus, entry -> entry.getMessage().split(":")[0])
                .containsExactly(
                        tuple(Result.Status.CRITICAL, "locator"),
                        tuple(Result.Status.WARN, "configuration"),
                        tuple(Result.Status.OK, "calls"));
        assertThat(result.iterator().next().getMessage()).contains("Next: Start the bundle");
    }
}
