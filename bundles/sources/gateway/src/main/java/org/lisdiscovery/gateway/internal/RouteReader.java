package org.lisdiscovery.gateway.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;

/** Reads the default routes. */
@FunctionalInterface
interface RouteReader {
    /** Returns the routes. Where reading them is expensive, they may be up to {@code maxAge} old. */
    List<DefaultRoute> read(Duration maxAge, Deadline deadline) throws IOException, InterruptedException;

    /** Returns the reader for the system that {@code os.name} names. */
    static RouteReader of(String system) {
        if (system.startsWith("Linux")) {
            return (maxAge, deadline) -> readProc();
        }
        if (system.startsWith("Mac")) {
            return new RouteCommand(List.of("/usr/sbin/netstat", "-rn"), RouteTables::macOs);
        }
        if (system.startsWith("Windows")) {
            // The full path is needed, or Windows would look in the working directory first.
            String root = Objects.requireNonNullElse(System.getenv("SystemRoot"), "C:\\Windows");
            return new RouteCommand(List.of(root + "\\System32\\route.exe", "print"), RouteTables::windows);
        }
        return (maxAge, deadline) -> {
            throw new IOException(
                    "cannot read the routes of " + system + ": set 'addresses' in " + DefaultGateways.PID);
        };
    }

    private static List<DefaultRoute> readProc() throws IOException {
        List<DefaultRoute> routes = new ArrayList<>(readProc(Path.of("/proc/net/route")));
        Path ipv6 = Path.of("/proc/net/ipv6_route");
        if (Files.exists(ipv6)) {
            routes.addAll(readProc(ipv6));
        }
        return routes;
    }

    private static List<DefaultRoute> readProc(Path table) throws IOException {
        try (Stream<String> lines = Files.lines(table, StandardCharsets.ISO_8859_1)) {
            return RouteTables.linux(lines, ByteOrder.nativeOrder());
        } catch (IOException | UncheckedIOException e) {
            throw new IOException("cannot read " + table + ": set 'addresses' in " + DefaultGateways.PID, e);
        }
    }
}
