package org.lisdiscovery.cli;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.report.Trial;
import picocli.CommandLine.Option;

/** The options that describe a calling phone, and the headers in which it or its PBX would say the same. */
final class PhoneOptions {
    @Option(names = "--from", paramLabel = "ADDRESS", description = "The phone's IP address.")
    @Nullable
    String from;

    @Option(names = "--user", paramLabel = "USER", description = "The phone's extension or SIP address.")
    @Nullable
    String user;

    @Option(names = "--bssid", paramLabel = "MAC", description = "The access point that the phone names.")
    @Nullable
    String bssid;

    @Option(names = "--mac", paramLabel = "MAC", description = "The MAC address that the phone names.")
    @Nullable
    String mac;

    /** Returns the header in which a PBX names the phone, from the keys of the SIP bundle. */
    static Optional<String> callerHeader(Map<String, String> keys) {
        return Optional.of(keys.getOrDefault("caller.header", "").strip().replaceFirst("(?s)\\s.*", ""))
                .filter(name -> !name.isEmpty());
    }

    /** Returns the Request-URI that dials a number or a URN at a host. */
    static String requestUri(String number, String host) {
        return number.startsWith("urn:") ? number : "sip:" + number.replace("#", "%23") + "@" + host;
    }

    Optional<InetAddress> address() {
        return Optional.ofNullable(from).map(text -> UsageException.parse("--from", text, IpAddresses::parse));
    }

    /** Returns the caller's address of record; an extension is at {@code host}. */
    String caller(String host) {
        try {
            return new Trial(user == null ? "lis-call" : user, null, null, null)
                    .of(Target.thisHost())
                    .user()
                    .orElseThrow()
                    .uri()
                    .replaceFirst("@invalid$", "@" + host);
        } catch (BadSettingException e) {
            throw new UsageException("--" + e.getMessage());
        }
    }

    /** Returns what the phone says of its access network. */
    List<Header> claims() {
        List<Header> headers = new ArrayList<>();
        if (bssid != null) {
            String id =
                    UsageException.parse("--bssid", bssid, MacAddress::parse).toString();
            headers.add(new Header("P-Access-Network-Info", "IEEE-802.11;i-wlan-node-id=" + id.replace(":", "")));
        }
        if (mac != null) {
            MacAddress id = UsageException.parse("--mac", mac, MacAddress::parse);
            headers.add(new Header("P-Access-Network-Info", "IEEE-802.3;eth-location=\"" + id + "\""));
        }
        return headers;
    }

    /** Returns what a PBX says of the phone. */
    List<Header> assertions(String host, Optional<String> callerHeader) {
        List<Header> headers = new ArrayList<>();
        if (user != null) {
            headers.add(new Header("P-Asserted-Identity", "<" + caller(host) + ">"));
        }
        callerHeader.ifPresent(name ->
                address().ifPresent(phone -> headers.add(new Header(name, IpAddresses.format(phone)))));
        return headers;
    }
}
