package org.lisdiscovery.address.upnp.internal;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lisdiscovery.common.net.IpAddresses;

/** The search of SSDP and its replies (UPnP Device Architecture 1.1, §1.3). */
public final class SsdpCodec {
    /** Each type is searched for by name, because a search for everything may return just one unrelated device. */
    static final List<String> GATEWAY_TARGETS = List.of(
            "urn:schemas-upnp-org:device:InternetGatewayDevice:1",
            "urn:schemas-upnp-org:device:InternetGatewayDevice:2",
            "urn:schemas-upnp-org:service:WANIPConnection:1",
            "urn:schemas-upnp-org:service:WANPPPConnection:1");

    static final String ROOT_DEVICE = "upnp:rootdevice";

    private static final Pattern SUCCESS = Pattern.compile("(?i)HTTP/1\\.\\d +200\\b");
    private static final Pattern GATEWAY = Pattern.compile("(?i):(?:InternetGatewayDevice|WAN(?:IP|PPP)Connection):");

    private SsdpCodec() {}

    /** Returns an M-SEARCH. Its MX is the smallest allowed; strict devices require MX in a unicast search too. */
    public static byte[] search(InetSocketAddress to, String target) {
        return ("M-SEARCH * HTTP/1.1\r\nHOST: " + IpAddresses.formatHost(to.getAddress()) + ":" + to.getPort()
                        + "\r\nMAN: \"ssdp:discover\"\r\nMX: 1\r\nST: " + target + "\r\n\r\n")
                .getBytes(StandardCharsets.US_ASCII);
    }

    /** Decodes a search reply, or returns nothing if the packet is not a reply with a usable LOCATION. */
    public static Optional<Reply> read(byte[] packet) {
        String text = new String(packet, StandardCharsets.ISO_8859_1);
        if (!SUCCESS.matcher(text).lookingAt()) {
            return Optional.empty();
        }
        Map<String, String> headers = HttpResponse.headers(text.lines().skip(1).toList());
        boolean gateway = GATEWAY.matcher(headers.getOrDefault("st", "")).find();
        return DeviceUrl.parse(headers.getOrDefault("location", "")).map(url -> new Reply(url, gateway));
    }

    /**
     * A reply to a search.
     *
     * @param location the URL of the device's description
     * @param gateway whether the device calls itself a gateway
     */
    public record Reply(DeviceUrl location, boolean gateway) {}
}
