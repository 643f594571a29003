package org.lisdiscovery.httpserver;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import org.lisdiscovery.common.net.IpAddresses;

/** Checks the key {@code public.url}. */
public final class PublicUrls {
    private PublicUrls() {}

    /** Returns the public URL without a final slash. An error does not quote the URL, which may hold a password. */
    public static String parse(String text) {
        URI url;
        try {
            url = new URI(text);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("it is not a URL, such as https://lis1.example.com");
        }
        boolean http = "https".equalsIgnoreCase(url.getScheme()) || "http".equalsIgnoreCase(url.getScheme());
        if (!http || url.getHost() == null || url.getPort() == 0 || url.getPort() > 65_535) {
            throw new IllegalArgumentException("it is not an https or http URL, such as https://lis1.example.com");
        }
        if (url.getRawUserInfo() != null || url.getRawQuery() != null || url.getRawFragment() != null) {
            throw new IllegalArgumentException("it may have a path, but no user, query or fragment");
        }
        if (IpAddresses.tryParse(url.getHost())
                .filter(InetAddress::isAnyLocalAddress)
                .isPresent()) {
            throw new IllegalArgumentException("nobody can connect to " + url.getHost() + ": use this node's name");
        }
        return url.toASCIIString().replaceFirst("/+$", "");
    }
}
