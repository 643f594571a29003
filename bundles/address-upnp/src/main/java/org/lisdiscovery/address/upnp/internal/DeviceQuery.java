package org.lisdiscovery.address.upnp.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;

/** Reads one device's description, and asks each of its WAN connections for its address. */
final class DeviceQuery {
    private static final Comparator<Connection> RANK =
            Comparator.comparing(Connection::state).thenComparing(connection -> Scope.of(connection.address()));

    private final Device device;
    private final DeviceHttp http;
    private final Duration timeout;
    private final Deadline deadline;
    private final Inquiry inquiry;

    DeviceQuery(Device device, InetAddress local, UpnpOptions options, Deadline deadline, Inquiry inquiry) {
        this.device = device;
        this.http = new DeviceHttp(device, local, options.maxBytes());
        this.timeout = options.timeout();
        this.deadline = deadline;
        this.inquiry = inquiry;
    }

    /** Returns the device's WAN connections, or notes why it has none. */
    List<WanService> services() throws InterruptedException {
        try {
            HttpResponse response = http.get(device.description(), deadline.atMost(timeout));
            if (response.status() != 200) {
                String redirect = response.status() / 100 == 3 ? ", and no redirect is followed" : "";
                throw new ProtocolException("HTTP status " + response.status() + redirect);
            }
            List<WanService> services = WanService.listedIn(response.body(), device.description());
            noteOtherHosts(services);
            if (services.isEmpty()) {
                note(Status.ABSENT, "the description offers no usable WANIPConnection or WANPPPConnection");
            }
            return services;
        } catch (IOException e) {
            note(Status.FAILED, "no description: " + Failures.describe(e));
            return List.of();
        }
    }

    private void noteOtherHosts(List<WanService> services) {
        Stream.concat(Stream.of(device.description()), services.stream().map(WanService::control))
                .filter(url -> !url.names(device.address()))
                .map(DeviceUrl::host)
                .distinct()
                .forEach(host -> note(Status.WARNING, "it names the host " + host + ", but only it itself is asked"));
    }

    /** Returns the addresses, connected before doubtful and public before private; a down one only as a last resort. */
    List<InetAddress> addresses(List<WanService> services) throws InterruptedException {
        List<Connection> connections = new ArrayList<>();
        for (WanService service : services) {
            if (deadline.hasPassed()) {
                note(Status.SKIPPED, service + ": no time is left");
            } else {
                Optional<InetAddress> address = address(service);
                if (address.isPresent()) {
                    connections.add(new Connection(address.get(), state(service)));
                }
            }
        }
        boolean allDown = connections.stream().allMatch(connection -> connection.state() == State.DOWN);
        return connections.stream()
                .filter(connection -> allDown || connection.state() != State.DOWN)
                .sorted(RANK)
                .map(Connection::address)
                .distinct()
                .toList();
    }

    private Optional<InetAddress> address(WanService service) throws InterruptedException {
        try {
            String text = call(SoapAction.ADDRESS, service, timeout);
            Optional<InetAddress> address =
                    IpAddresses.tryParse(text).filter(found -> Scope.PRIVATE.mayReach(Scope.of(found)));
            if (text.isEmpty()) {
                note(Status.ABSENT, service + " has no external address, or withholds a private one");
            } else if (address.isEmpty()) {
                note(Status.ABSENT, service + " reports '" + text + "', which is no external address");
            }
            return address;
        } catch (IOException e) {
            note(Status.FAILED, service + ": " + Failures.describe(e));
            return Optional.empty();
        }
    }

    /** The address is already known, so this gets less time, and may fail. */
    private State state(WanService service) throws InterruptedException {
        try {
            String status = call(SoapAction.STATUS, service, timeout.dividedBy(3));
            if (status.equalsIgnoreCase("Connected") || status.equalsIgnoreCase("Up")) {
                return State.CONNECTED;
            }
            note(Status.WARNING, service + " has the status '" + status + "', so its address may be out of date");
            return State.DOWN;
        } catch (IOException e) {
            note(Status.WARNING, service + " does not tell its status: " + Failures.describe(e));
            return State.UNKNOWN;
        }
    }

    private String call(SoapAction action, WanService service, Duration limit)
            throws IOException, InterruptedException {
        return action.read(
                http.post(service.control(), action.header(service), action.envelope(service), deadline.atMost(limit)));
    }

    private void note(Status status, String result) {
        inquiry.note(device.toString(), status, result);
    }

    /** In order of preference. */
    private enum State {
        CONNECTED,
        UNKNOWN,
        DOWN
    }

    private record Connection(InetAddress address, State state) {}
}
