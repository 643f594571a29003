package org.lisdiscovery.web.internal.api;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.httpserver.HttpError;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.httpserver.WebResponse;
import org.lisdiscovery.report.ReportJson;
import org.lisdiscovery.report.Trial;
import org.lisdiscovery.status.SuiteStatus;

/** The {@code discover} and {@code locate} routes. Both answer with the report, whatever its outcome. */
public final class LookupEndpoints {
    private static final List<String> PARAMETERS = List.of("address", "port", "transport", "deadline");
    private static final List<String> WITH_DETAILS = Stream.concat(
                    PARAMETERS.stream(), Stream.of("user", "bssid", "mac", "switch-port"))
            .toList();
    private static final Duration DISCOVERY = Duration.ofSeconds(5);
    private static final int MAX_DEADLINE_MILLIS = 30_000;

    private final Supplier<Locator> locator;
    private final Supplier<Optional<SuiteStatus>> status;

    public LookupEndpoints(Supplier<Locator> locator, Supplier<Optional<SuiteStatus>> status) {
        this.status = status;
        this.locator = locator;
    }

    public CompletionStage<WebResponse> discover(WebRequest request) {
        Map<String, String> query = request.parameters(PARAMETERS);
        return reply(
                request, locator.get().discover(target(query), deadline(query).orElse(DISCOVERY)));
    }

    public CompletionStage<WebResponse> locate(WebRequest request) {
        Map<String, String> query = request.parameters(WITH_DETAILS);
        Target target = phone(query);
        CompletionStage<Report> lookup = deadline(query)
                .map(limit -> locator.get().locate(target, limit))
                .orElseGet(() -> locator.get().locate(target));
        Deadline routedBy = Deadline.after(deadline(query).orElse(DISCOVERY));
        return reply(
                request,
                status.get().map(running -> running.withRoute(lookup, routedBy)).orElse(lookup));
    }

    private static CompletionStage<WebResponse> reply(WebRequest request, CompletionStage<Report> lookup) {
        return lookup.thenApplyAsync(
                report -> WebResponse.ok(WebResponse.JSON, ReportJson.of(report) + "\n"), request.executor());
    }

    private static Target phone(Map<String, String> query) {
        Target target = target(query);
        try {
            return new Trial(query.get("user"), query.get("bssid"), query.get("mac"), query.get("switch-port"))
                    .of(target);
        } catch (BadSettingException e) {
            throw HttpError.badRequest(Failures.describe(e));
        }
    }

    /** An empty address is refused: a script with an unset variable must not get this host's location. */
    private static Target target(Map<String, String> query) {
        Optional<Integer> port = number(query, "port", 1, 65_535);
        Optional<Transport> transport =
                Optional.ofNullable(query.get("transport")).map(LookupEndpoints::transport);
        if (transport.isPresent() && port.isEmpty()) {
            throw HttpError.badRequest("transport needs a port");
        }
        String text = query.get("address");
        if (text == null) {
            if (port.isPresent()) {
                throw HttpError.badRequest("port needs an address");
            }
            return Target.thisHost();
        }
        InetAddress address = address(text);
        return port.map(number ->
                        Target.caller(new InetSocketAddress(address, number), transport.orElse(Transport.UDP)))
                .orElseGet(() -> Target.caller(address));
    }

    private static InetAddress address(String text) {
        try {
            return IpAddresses.parse(text);
        } catch (IllegalArgumentException e) {
            throw HttpError.badRequest("address: " + e.getMessage());
        }
    }

    private static Transport transport(String text) {
        return Stream.of(Transport.values())
                .filter(transport -> transport.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> HttpError.badRequest("transport: '" + text + "' is not one of udp, tcp, sctp"));
    }

    private static Optional<Duration> deadline(Map<String, String> query) {
        return number(query, "deadline", 1, MAX_DEADLINE_MILLIS).map(Duration::ofMillis);
    }

    static Optional<Integer> number(Map<String, String> query, String name, int min, int max) {
        return Optional.ofNullable(query.get(name)).map(text -> {
            int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
            if (value < min || value > max) {
                throw HttpError.badRequest(name + ": '" + text + "' is not a number from " + min + " to " + max);
            }
            return value;
        });
    }
}
