package org.lisdiscovery.address.upnp.internal;

import java.net.ProtocolException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A WANIPConnection or WANPPPConnection of a device.
 *
 * @param type the service type as advertised, which a SOAP call must repeat. It has no character that is special in XML
 *     or HTTP.
 * @param control the URL for SOAP calls
 */
public record WanService(String type, DeviceUrl control) {
    private static final Pattern TYPE = Pattern.compile("urn:[\\w.-]{1,100}:service:WAN(?:IP|PPP)Connection:\\d{1,3}");
    private static final int MAX_SERVICES = 8;

    /** Returns the first few services of the description that was fetched from {@code location}. */
    public static List<WanService> listedIn(byte[] description, DeviceUrl location) throws ProtocolException {
        LenientXmlElement root = LenientXmlElement.parse(description);
        DeviceUrl base = root.text("URLBase").flatMap(DeviceUrl::parse).orElse(location);
        return root.all("service")
                .flatMap(service -> read(service, base).stream())
                .distinct()
                .limit(MAX_SERVICES)
                .toList();
    }

    private static Optional<WanService> read(LenientXmlElement service, DeviceUrl base) {
        return service.text("serviceType")
                .filter(TYPE.asMatchPredicate())
                .flatMap(type ->
                        service.text("controlURL").flatMap(base::resolve).map(url -> new WanService(type, url)));
    }

    /** Returns the service as a report names it, such as {@code WANIPConnection:2 at /ctl/IPConn}. */
    @Override
    public String toString() {
        return type.substring(type.lastIndexOf(":WAN") + 1) + " at " + control.path();
    }
}
