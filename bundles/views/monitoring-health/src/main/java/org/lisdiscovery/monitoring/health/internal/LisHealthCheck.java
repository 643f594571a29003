package org.lisdiscovery.monitoring.health.internal;

import org.apache.felix.hc.api.HealthCheck;
import org.apache.felix.hc.api.Result;
import org.apache.felix.hc.api.ResultLog;
import org.lisdiscovery.status.Health;
import org.lisdiscovery.status.SuiteStatus;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The suite's health as a Felix health check, with one line of the result for each finding. */
@Component(property = {HealthCheck.NAME + "=LIS Discovery", HealthCheck.TAGS + "=lis"})
public final class LisHealthCheck implements HealthCheck {
    private final SuiteStatus status;

    @Activate
    public LisHealthCheck(@Reference(name = "status") SuiteStatus status) {
        this.status = status;
    }

    @Override
    public Result execute() {
        ResultLog log = new ResultLog();
        for (Health.Finding finding : status.health().findings()) {
            String advice = finding.advice().map(text -> ". Next: " + text).orElse("");
            log.add(new ResultLog.Entry(grade(finding.level()), finding.check() + ": " + finding.reason() + advice));
        }
        return new Result(log);
    }

    private static Result.Status grade(Health.Level level) {
        return switch (level) {
            case OK -> Result.Status.OK;
            case WARNING -> Result.Status.WARN;
            case CRITICAL -> Result.Status.CRITICAL;
        };
    }
}
