package org.lisdiscovery.dns.internal;

import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.xbill.DNS.ResolverConfig;

/**
 * What the resolver takes from the machine.
 *
 * @param nanoTime ages the cache
 * @param clock dates signatures
 * @param servers reads the system's servers afresh
 * @param resolutionDelay how long the AAAA answer is awaited once IPv4 addresses are known
 */
record DnsEnvironment(
        LongSupplier nanoTime,
        Clock clock,
        Supplier<List<InetSocketAddress>> servers,
        Path hostsFile,
        Duration resolutionDelay) {
    static DnsEnvironment system() {
        String windows = System.getenv("SystemRoot");
        return new DnsEnvironment(
                System::nanoTime,
                Clock.systemUTC(),
                DnsEnvironment::systemServers,
                windows == null ? Path.of("/etc/hosts") : Path.of(windows, "System32", "drivers", "etc", "hosts"),
                Duration.ofMillis(250));
    }

    /** dnsjava knows the systems that have no such file, and its own property {@code dns.server}. */
    private static List<InetSocketAddress> systemServers() {
        Path file = Path.of("/etc/resolv.conf");
        return Files.exists(file) && System.getProperty("dns.server") == null
                ? ResolvConf.servers(file)
                : new ResolverConfig().servers();
    }
}
