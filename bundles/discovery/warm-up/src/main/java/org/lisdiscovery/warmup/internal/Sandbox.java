package org.lisdiscovery.warmup.internal;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.SipProxy;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.IpAddresses;
import org.slf4j.helpers.NOPLogger;

/** Made-up servers on loopback, and copies of the components that know only those servers and each other. */
final class Sandbox implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final String HOST = IpAddresses.formatHost(LOOPBACK);

    private final Deque<Object> latestFirst = new ArrayDeque<>();

    /** Starts the servers and the copies, and returns callers who use the outermost copy. */
    MadeUpCallers open(Map<CallPath, RunningComponent> components, CallRun run, Path authorityFile)
            throws IOException, GeneralSecurityException, ReflectiveOperationException, InterruptedException {
        MadeUpKeys keys = MadeUpKeys.generate();
        Files.write(authorityFile, keys.authority().getEncoded());
        DatagramSocket psap = own(new DatagramSocket(0, LOOPBACK));
        String psapUri = "sip:" + HOST + ":" + psap.getLocalPort();
        MadeUpAnswers answers = new MadeUpAnswers(psapUri);
        String plainUri = own(MadeUpLis.plain(answers)).uri();
        String secureUri = own(MadeUpLis.secure(answers, keys.server())).uri();
        MadeUpDns dns = own(new MadeUpDns(List.of(secureUri, plainUri)));

        for (Map.Entry<CallPath, RunningComponent> entry : components.entrySet()) {
            RunningComponent real = entry.getValue();
            Map<String, Object> settings = new HashMap<>(Map.of(Logs.LOGGER_PROPERTY, NOPLogger.NOP_LOGGER));
            switch (entry.getKey()) {
                case DNS -> {
                    settings.put("servers", HOST + ":" + dns.port());
                    settings.put("dnssec", run == CallRun.DNSSEC ? "validate" : "off");
                }
                case HTTP -> settings.putAll(Map.of("trust.files", "\"" + authorityFile + '"', "trust.jdk", "false"));
                case LOCATOR -> {
                    if (real.sees(LocationSource.class)) {
                        own(new MadeUpPlaces());
                    }
                    // The cache time and the conveyance decide which code runs, so the copies take the real ones.
                    real.setting("cache.seconds", "\\d{1,3}").ifPresent(value -> settings.put("cache.seconds", value));
                    settings.put("cache.entries", "100");
                    settings.put("deadline.millis", run.deadlineMillis);
                    settings.put("lis.timeout.millis", run.deadlineMillis + 50);
                }
                case LOST -> settings.put("servers", plainUri);
                case SIP -> {
                    real.setting("convey", "value|reference|both").ifPresent(value -> settings.put("convey", value));
                    settings.put("default.location.civic", run == CallRun.REHEARSAL ? "" : "country=AQ");
                }
                case PROXY -> {
                    settings.putAll(Map.of("listen", HOST + ":0", "next.hops", psapUri, "max.calls", "1000"));
                    settings.putAll(Map.of("failover.millis", MadeUpCallers.TIMEOUT_MILLIS, "stop.wait.millis", 500));
                }
                case DDDS, HELD -> {}
            }
            own(real.copy(settings, latestFirst));
        }
        if (latestFirst.getFirst() instanceof SipProxy proxy) {
            return own(new SipCallers(proxy, psap));
        }
        return latestFirst.getFirst() instanceof EmergencyCalls calls
                ? ApiCallers.of(calls)
                : ApiCallers.of(latestFirst.stream()
                        .filter(Locator.class::isInstance)
                        .map(Locator.class::cast)
                        .findFirst()
                        .orElseThrow());
    }

    @Override
    public void close() {
        // Closing waits for threads, which an interrupt would cut short.
        boolean interrupted = Thread.interrupted();
        for (Object part : latestFirst) {
            try {
                if (part instanceof AutoCloseable closeable) {
                    closeable.close();
                }
            } catch (Exception | LinkageError e) {
                Logs.getLogger(Sandbox.class).debug("A made-up server or a copy did not close cleanly", e);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private <T> T own(T part) {
        latestFirst.push(part);
        return part;
    }
}
