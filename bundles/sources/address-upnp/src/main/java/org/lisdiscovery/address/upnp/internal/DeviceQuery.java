package org.lisdiscovery.address.upnp.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.address.upnp.internal.WanConnection.State;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.query.ParallelQueries;

/** Reads one device's description, and asks each of its WAN connections for its address. */
final class DeviceQuery {
    private final UpnpDevice device;
    private final DeviceHttp http;
    private final Duration timeout;
    private final Deadline deadline;
    private final Inquiry inquiry;

    DeviceQuery(UpnpDevice device, InetAddress local, UpnpOptions options, Deadline deadline, Inquiry inquiry) {
        this.device = device;
        this.http = new DeviceHttp(device, local, options.maxBytes());
        this.timeout = options.timeout();
        this.deadline = deadline;
        this.inquiry = inquiry;
    }

    /** Returns the WAN connections that have an address. They are asked in parallel, since one may hang. */
    List<WanConnection> connections() throws InterruptedException {
        try {
            return ParallelQueries.all("upnp-service", services(), this::connection);
        } catch (InterruptedException e) {
            note(Status.SKIPPED, "no answer yet, and not waited for any longer");
            throw e;
        }
    }

    /** Returns the device's WAN services, or notes why it has none. */
    private List<WanService> services() throws InterruptedException {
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

    private List<WanConnection> connection(WanService service) throws InterruptedException {
        Optional<InetAddress> address = address(service);
        return address.isEmpty() ? List.of() : List.of(new WanConnection(address.get(), state(service)));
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

    /** Asks for a connection's status. The address is known already, so this call gets less time and may fail. */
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
}
