package org.lisdiscovery.rehearsal.internal;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.tls.MadeUpKeys;
import org.lisdiscovery.spi.Cast;
import org.lisdiscovery.spi.Rehearsable;

/** The made-up servers and the understudies of one rehearsal. Each understudy is made when another first needs it. */
final class Stage implements Cast, AutoCloseable {
    private final List<Rehearsable<?>> services;
    private final MadeUpKeys keys = MadeUpKeys.generate();
    private final Deque<Object> latestFirst = new ArrayDeque<>();
    private final MadeUpDns dns;
    private final DatagramSocket answeringPoint;

    Stage(List<Rehearsable<?>> services) throws IOException, GeneralSecurityException {
        this.services = services;
        try {
            dns = keep(new MadeUpDns(List.of(
                    keep(MadeUpLis.plain()).uri(),
                    keep(MadeUpLis.secure(keys.server())).uri())));
            answeringPoint = keep(new DatagramSocket(0, InetAddress.getLoopbackAddress()));
        } catch (IOException | GeneralSecurityException | RuntimeException e) {
            close();
            throw e;
        }
    }

    boolean has(Class<?> service) {
        return services.stream().anyMatch(service::isInstance);
    }

    DatagramSocket answeringPoint() {
        return answeringPoint;
    }

    /** Takes something to be closed with the stage. */
    <T> T keep(T part) {
        latestFirst.push(part);
        return part;
    }

    @Override
    public <S> S get(Class<S> service) throws IOException {
        for (Object made : latestFirst) {
            if (service.isInstance(made)) {
                return service.cast(made);
            }
        }
        for (Rehearsable<?> real : services) {
            if (service.isInstance(real)) {
                return service.cast(keep(real.understudy(this)));
            }
        }
        throw new IOException("there is no " + service.getSimpleName() + " service");
    }

    @Override
    public InetSocketAddress dns() {
        return dns.address();
    }

    @Override
    public InetSocketAddress nextHop() {
        return (InetSocketAddress) answeringPoint.getLocalSocketAddress();
    }

    @Override
    public X509Certificate authority() {
        return keys.authority();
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
                Logs.getLogger(Stage.class).debug("A part of the rehearsal did not close cleanly", e);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
