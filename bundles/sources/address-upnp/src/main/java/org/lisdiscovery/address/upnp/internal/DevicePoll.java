package org.lisdiscovery.address.upnp.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.query.ParallelQueries;
import org.lisdiscovery.gateway.Gateway;

/** Asks the devices of one search in parallel, so that a useless or hanging device cannot hide one that works. */
record DevicePoll(SsdpSearch search, Gateway gateway, Function<UpnpDevice, DeviceQuery> query, Inquiry inquiry) {
    /**
     * Returns the addresses of the gateway's first device that has one, or else those of the other routers on the link.
     *
     * @param grace how long the other routers are waited for once one of them has a public address
     * @throws IOException if nobody has answered the search
     */
    List<InetAddress> addresses(Duration grace) throws IOException, InterruptedException {
        List<WanConnection> found = new ArrayList<>(ParallelQueries.until(
                "upnp-device",
                Collections.nCopies(SsdpSearch.MAX_DEVICES, search),
                this::askAsTheyAnswer,
                WanConnection::isUsable,
                Duration.ZERO));
        if (found.stream().noneMatch(WanConnection::isUsable)) {
            found.addAll(ParallelQueries.until(
                    "upnp-device",
                    search.neighbours(),
                    this::ask,
                    connection -> connection.isUsable() && Scope.of(connection.address()) == Scope.PUBLIC,
                    grace));
        }
        return WanConnection.ranked(found);
    }

    /** Runs on each of several threads: takes the gateway's devices from the search until one has an address. */
    private List<WanConnection> askAsTheyAnswer(SsdpSearch shared) throws InterruptedException {
        for (Optional<UpnpDevice> device = shared.next(); device.isPresent(); device = shared.next()) {
            List<WanConnection> connections = ask(device.get());
            if (!connections.isEmpty()) {
                return connections;
            }
        }
        return List.of();
    }

    private List<WanConnection> ask(UpnpDevice device) throws InterruptedException {
        List<WanConnection> connections = query.apply(device).connections();
        if (!connections.isEmpty() && !device.address().equals(gateway.address())) {
            inquiry.note(device.toString(), Status.WARNING, "it is not at a known gateway's address");
        }
        return connections;
    }
}
