package org.lisdiscovery.sip.jain.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import javax.sip.message.Request;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.IpAddresses;
import org.slf4j.Logger;

/**
 * Asks the reference implementation where a request came from. It uses reflection, as the stack's classes belong to the
 * application.
 */
public final class PacketSource {
    private static final Logger LOG = Logs.getLogger(PacketSource.class);
    private static final Target NOBODY = Target.caller(IpAddresses.of(new byte[4]));

    private PacketSource() {}

    public static Target of(Request request) {
        if (!(ask(request, "getPeerPacketSourceAddress") instanceof InetAddress address)) {
            LOG.warn(
                    "The source of a {} is unknown, so its caller is not located",
                    request.getClass().getName());
            return NOBODY;
        }
        // The transaction has the socket's transport; the Via has whichever the caller wrote.
        String name = String.valueOf(ask(ask(request, "getTransaction"), "getTransport"));
        Transport transport = switch (name.toUpperCase(Locale.ROOT)) {
            case "UDP" -> Transport.UDP;
            case "TCP", "TLS", "WS", "WSS" -> Transport.TCP;
            case "SCTP" -> Transport.SCTP;
            default -> null;
        };
        return transport != null && ask(request, "getPeerPacketSourcePort") instanceof Integer port && port > 0
                ? Target.caller(new InetSocketAddress(address, port), transport)
                : Target.caller(address);
    }

    private static @Nullable Object ask(@Nullable Object object, String getter) {
        try {
            return object == null ? null : object.getClass().getMethod(getter).invoke(object);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            return null;
        }
    }
}
