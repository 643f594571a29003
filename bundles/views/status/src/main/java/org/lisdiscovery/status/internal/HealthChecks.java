package org.lisdiscovery.status.internal;

import static org.lisdiscovery.status.Health.Level.CRITICAL;
import static org.lisdiscovery.status.Health.Level.WARNING;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.spi.DatabaseStatus;
import org.lisdiscovery.spi.ListenerStatus;
import org.lisdiscovery.spi.LocatorStatus;
import org.lisdiscovery.spi.ProxyStatus;
import org.lisdiscovery.status.Health.Finding;
import org.lisdiscovery.status.Health.Level;

/** The health checks, evaluated at one moment. */
record HealthChecks(StatusSettings limits, Instant now) {
    private static final String LOCATOR = "locator";
    private static final String CONFIGURATION = "configuration";
    private static final String PLACES = "places";
    private static final String SQL = "sql";
    private static final String HOST = "host";
    private static final String PROXY = "proxy";
    private static final String CALLS = "calls";
    private static final String TRACE_HOST = "Locate this host (lis:locate) to see each step.";

    Finding locator(boolean running) {
        return running
                ? ok(LOCATOR, "running")
                : problem(
                        LOCATOR,
                        CRITICAL,
                        "not running, so no call is located",
                        "Start the bundle org.lisdiscovery.locator and those that it needs; bundle:diag names them.");
    }

    List<Finding> configurations(List<Configurable.State> states) {
        List<Finding> findings = new ArrayList<>();
        states.stream().sorted(Comparator.comparing(Configurable.State::pid)).forEach(state -> {
            String advice = "Correct " + state.pid() + ".cfg; it applies without a restart.";
            String effect = state.usable() ? "the last good settings stay in force" : "that part is idle";
            state.refusal()
                    .map(refusal -> state.pid() + " is refused and " + effect + ": " + refusal)
                    .map(reason -> problem(CONFIGURATION, state.usable() ? WARNING : CRITICAL, reason, advice))
                    .ifPresent(findings::add);
            state.warnings()
                    .forEach(text -> findings.add(problem(CONFIGURATION, WARNING, state.pid() + ": " + text, advice)));
        });
        return findings.isEmpty() ? List.of(ok(CONFIGURATION, "nothing is refused")) : findings;
    }

    /** Only counts the faults: one may quote a cell, and health shows no location. */
    Finding places(PlaceDirectory.Overview data) {
        String inForce = data.loaded()
                .map(time -> data.rows() + (data.rows() == 1 ? " place" : " places") + " in force, read "
                        + Wording.of(since(time)) + " ago")
                .orElse("no place is in force");
        if (data.faults().isEmpty()) {
            return data.loaded().isPresent()
                    ? ok(PLACES, data.origin() + ": " + inForce)
                    : problem(
                            PLACES, WARNING, data.origin() + " has not been read yet", "Look again in a few seconds.");
        }
        return problem(
                PLACES,
                data.loaded().isPresent() ? WARNING : CRITICAL,
                data.origin() + " is refused; " + inForce,
                "Correct the faults that the page and lis:places list; it applies without a restart.");
    }

    /** Never critical: a database that all nodes share must not make each of them critical. */
    Finding database(DatabaseStatus.DatabaseCheck check) {
        return check.fault()
                .map(fault -> problem(
                        SQL,
                        WARNING,
                        check.server() + " locates nobody: " + fault,
                        "See that the database runs and accepts this host's login and query. It is tried again every"
                                + " second; until it answers, only the other sources locate callers."))
                .orElseGet(() -> ok(SQL, check.server() + ": no check is failing"));
    }

    Finding host(LocatorStatus.Host host) {
        if (!host.background()) {
            return ok(HOST, "not located in the background: no site.networks, and host.background is off");
        }
        if (host.report().isEmpty()) {
            return problem(HOST, WARNING, "the first lookup has not ended", "Look again in a few seconds.");
        }
        Report report = host.report().get();
        String lis =
                report.lis().map(found -> "LIS " + found.uri() + " is verified").orElse("no LIS is verified");
        Optional<Duration> age = age(host);
        if (age.isEmpty()) {
            String why = report.location().isPresent()
                    ? ": the last one has run out"
                    : Wording.cause(report).map(cause -> ": " + cause).orElse("");
            String reason = lis + (report.lis().isPresent() ? ", but" : ", and") + " there is no location" + why;
            return problem(HOST, CRITICAL, reason, report.advice().orElse(TRACE_HOST));
        }
        String old = "the location is " + Wording.of(age.get()) + " old";
        return age.get().compareTo(limits.hostWarning()) > 0
                ? problem(HOST, WARNING, old + ", as no refresh has brought a newer one", TRACE_HOST)
                : ok(HOST, lis + ", and " + old);
    }

    Optional<Duration> age(LocatorStatus.Host host) {
        return host.fetched().map(this::since);
    }

    Finding proxy(ProxyStatus.Serving proxy, boolean callsAreAmended) {
        if (proxy.fault().isPresent()) {
            String advice = "Check listen and next.hops in org.lisdiscovery.proxy.cfg; the proxy keeps trying.";
            return problem(PROXY, CRITICAL, proxy.fault().get(), advice);
        }
        if (proxy.sockets().isEmpty()) {
            return problem(PROXY, WARNING, "not listening yet", "Look again in a few seconds.");
        }
        String listening = "listening on " + String.join(", ", proxy.sockets());
        return callsAreAmended
                ? ok(PROXY, listening)
                : problem(
                        PROXY,
                        CRITICAL,
                        listening + ", but calls pass without a location",
                        "Start the bundle org.lisdiscovery.sip.");
    }

    /**
     * A call without a location is never critical: any caller can cause one, and must not get a node taken out of
     * service.
     */
    Finding calls(CallRecorder.Tally tally) {
        String count = tally.withoutLocation() + " of " + tally.calls() + " without a location since the start";
        return tally.withoutLocationSince(now.minus(limits.callWarning()))
                .filter(call -> !limits.callWarning().isZero())
                .map(call -> problem(
                        CALLS,
                        WARNING,
                        count + ", the last from " + call.caller() + ", " + Wording.of(since(call.time())) + " ago",
                        call.reason().map(HealthChecks::sentence).orElse("")
                                + "Locate that address (lis:locate) to see each step."))
                .orElseGet(() -> ok(CALLS, tally.calls() == 0 ? "no emergency call since the start" : count));
    }

    /** Never critical: calls go on, and all nodes would have the same broken receiver. */
    List<Finding> listener(ListenerStatus.Snapshot state) {
        return state.problems().isEmpty()
                ? List.of(ok(state.check(), state.summary()))
                : state.problems().stream()
                        .map(each -> problem(state.check(), WARNING, each.reason(), each.advice()))
                        .toList();
    }

    private Duration since(Instant then) {
        return then.isAfter(now) ? Duration.ZERO : Duration.between(then, now);
    }

    private static String sentence(String text) {
        return text + (text.endsWith(".") ? " " : ". ");
    }

    private static Finding ok(String check, String reason) {
        return new Finding(check, Level.OK, Wording.line(reason), Optional.empty());
    }

    private static Finding problem(String check, Level level, String reason, String advice) {
        return new Finding(check, level, Wording.line(reason), Optional.of(Wording.line(advice)));
    }
}
