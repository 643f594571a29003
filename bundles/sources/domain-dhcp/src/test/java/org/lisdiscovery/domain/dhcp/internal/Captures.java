package org.lisdiscovery.domain.dhcp.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** What dnsmasq 2.90 sent, and what the clients wrote, on a test network that served access.isp.example and home.example. */
final class Captures {
    private Captures() {}

    static byte[] bytes(String name) {
        try (InputStream in = Captures.class.getResourceAsStream("/captures/" + name)) {
            byte[] bytes = in.readAllBytes();
            return name.endsWith(".hex")
                    ? HexFormat.of().parseHex(new String(bytes, StandardCharsets.US_ASCII).strip())
                    : bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(String name) {
        return new String(bytes(name), StandardCharsets.ISO_8859_1);
    }
}
