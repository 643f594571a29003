package org.lisdiscovery.address.upnp.internal;

import java.net.InetAddress;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * An HTTP URL that a device gave out. Only its port and path are used: a request always goes to the device itself.
 *
 * @param host the host that it names, for the report
 * @param port the TCP port
 * @param path the path and query, in printable ASCII without spaces
 */
public record DeviceUrl(String host, int port, String path) {
    private static final int MAX_LENGTH = 1024;
    private static final Pattern ABSOLUTE =
            Pattern.compile("(?i)http://(\\[[^]/]+]|[\\w.-]+)(?::(\\d{1,5}))?(/[^#]*)?(?:#.*)?");
    private static final Pattern NOT_A_PATH = Pattern.compile("[a-zA-Z][\\w+.-]*://.*|//.*");
    private static final Pattern PRINTABLE = Pattern.compile("[!-~]{1," + MAX_LENGTH + "}");

    /** Reads an absolute URL, unless it is not plain HTTP. */
    public static Optional<DeviceUrl> parse(String text) {
        Matcher url = ABSOLUTE.matcher(text);
        if (!PRINTABLE.matcher(text).matches() || !url.matches()) {
            return Optional.empty();
        }
        int port = url.group(2) == null ? 80 : Integer.parseInt(url.group(2));
        return port < 1 || port > 65_535
                ? Optional.empty()
                : Optional.of(new DeviceUrl(url.group(1), port, Objects.requireNonNullElse(url.group(3), "/")));
    }

    /** Resolves a reference. One without a leading slash starts at the root, which is what routers mean by it. */
    public Optional<DeviceUrl> resolve(String reference) {
        if (NOT_A_PATH.matcher(reference).matches()) {
            return parse(reference.startsWith("//") ? "http:" + reference : reference);
        }
        return PRINTABLE.matcher(reference).matches()
                ? Optional.of(new DeviceUrl(host, port, reference.startsWith("/") ? reference : "/" + reference))
                : Optional.empty();
    }

    /** Returns whether the URL's host is this address. */
    boolean names(InetAddress address) {
        return IpAddresses.tryParse(host).filter(address::equals).isPresent();
    }
}
