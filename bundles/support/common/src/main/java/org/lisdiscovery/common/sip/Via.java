package org.lisdiscovery.common.sip;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * One Via value (RFC 3261 §20.42). A malformed one is no reason to refuse a call: it is answered where it came from.
 *
 * @param transport the transport that it names, or an empty string
 * @param host the host that it names, or an empty string
 * @param writtenPort the port that it names, or -1
 */
public record Via(HeaderValue value, String transport, String host, int writtenPort) {
    private static final List<String> VERSION = List.of("/", "2.0", "/");

    public static Via of(String text) {
        HeaderValue value = HeaderValue.atEverySemicolon(text);
        Cursor head = new Cursor(value.head());
        boolean isSip = head.skipSpaces().token().equalsIgnoreCase("SIP");
        for (String literal : VERSION) {
            if (!isSip || !head.skipSpaces().skip(literal)) {
                return new Via(value, "", "", -1);
            }
        }
        String transport = head.skipSpaces().token();
        String host = head.skipSpaces().host();
        String port = head.skipSpaces().skip(":") ? head.skipSpaces().token() : null;
        // RFC 2543 allowed a comment after the port.
        boolean whole = !host.isEmpty() && (head.skipSpaces().isAtEnd() || head.skip("("));
        int number = port == null ? -1 : HeaderValue.number(port);
        return whole && (port == null || number >= 0)
                ? new Via(value, transport, host, number)
                : new Via(value, transport, "", -1);
    }

    /** Returns a parameter's value, or an empty string. */
    public String parameter(String name) {
        return value.parameter(name).orElse("");
    }

    /** Returns protocol, host and port as they were written. */
    public String head() {
        return value.value();
    }

    /** Returns the port that it names, or else that of its transport. */
    public int port() {
        return SipUri.isPort(writtenPort) ? writtenPort : SipUri.defaultPort(transport);
    }

    /** Returns whether it names an address other than this one, as a sender behind a NAT does. */
    public boolean namesAnotherAddress(InetAddress source) {
        return !host.equals(source.getHostAddress())
                && IpAddresses.tryParse(host)
                        .filter(named -> !named.equals(source))
                        .isPresent();
    }

    /**
     * Notes the packet's source (RFC 3261 §18.2.1, RFC 3581 §4) in place of whatever the sender wrote there. A sender
     * that cannot be reached at the address that it names gets rport without asking.
     */
    public Via receivedFrom(InetSocketAddress source) {
        HeaderValue noted = value.with("received", IpAddresses.format(source.getAddress()));
        if (value.parameter("rport").isPresent() || host.isEmpty() || namesAnotherAddress(source.getAddress())) {
            noted = noted.with("rport", Integer.toString(source.getPort()));
        }
        return new Via(noted, transport, host, writtenPort);
    }

    /** Returns the port that a datagram with a response goes to (RFC 3581 §4). */
    public int responsePort() {
        int rport = HeaderValue.number(parameter("rport"));
        return SipUri.isPort(rport) ? rport : port();
    }

    /** Returns the address that a response goes to. The proxy writes it into every Via that it passes on. */
    public Optional<InetAddress> responseAddress() {
        return IpAddresses.tryParse(parameter("received"));
    }

    @Override
    public String toString() {
        return value.text();
    }
}
