package org.lisdiscovery.sip.proxy.internal.message;

import gov.nist.javax.sip.header.ViaList;
import gov.nist.javax.sip.parser.ViaParser;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.util.Optional;
import javax.sip.header.ViaHeader;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.net.IpAddresses;

/** One Via value. A malformed one is no reason to refuse a call: it is answered where it came from. */
public final class Via {
    private static final String PLAIN_PROTOCOL = "SIP/2.0/";

    private final Parameters parameters;
    private @Nullable SentBy sentBy;

    private Via(Parameters parameters, @Nullable SentBy sentBy) {
        this.parameters = parameters;
        this.sentBy = sentBy;
    }

    public static Via of(String value) {
        return new Via(Parameters.of(value), null);
    }

    /** Returns a parameter's value, or an empty string. */
    public String parameter(String name) {
        return parameters.value(name);
    }

    /** Returns protocol, host and port as they were written. */
    public String head() {
        return parameters.head().trim();
    }

    /** Returns the transport that it names, or an empty string. */
    public String transport() {
        return sentBy().transport();
    }

    /** Returns the host that it names, or an empty string. */
    public String host() {
        return sentBy().host();
    }

    /** Returns the port that it names, or else that of its transport. */
    public int port() {
        int port = sentBy().port();
        if (isPort(port)) {
            return port;
        }
        return transport().equalsIgnoreCase("TLS") ? 5061 : 5060;
    }

    /** Returns whether it names an address other than this one, as a sender behind a NAT does. */
    public boolean namesAnotherAddress(InetAddress source) {
        return !host().equals(source.getHostAddress())
                && IpAddresses.tryParse(host())
                        .filter(named -> !named.equals(source))
                        .isPresent();
    }

    /**
     * Notes the packet's source (RFC 3261 §18.2.1, RFC 3581 §4) in place of whatever the sender wrote there. One that
     * cannot be reached at the address it names gets rport without asking.
     */
    public Via receivedFrom(InetSocketAddress source) {
        Parameters noted = parameters.with("received", IpAddresses.format(source.getAddress()));
        if (parameters.has("rport") || host().isEmpty() || namesAnotherAddress(source.getAddress())) {
            noted = noted.with("rport", Integer.toString(source.getPort()));
        }
        return new Via(noted, sentBy);
    }

    /** Returns the port that a datagram with a response goes to (RFC 3581 §4). */
    public int responsePort() {
        int rport = Parameters.number(parameter("rport"));
        return isPort(rport) ? rport : port();
    }

    /** Returns the address that a response goes to. We wrote it into every Via that we have passed on. */
    public Optional<InetAddress> responseAddress() {
        return IpAddresses.tryParse(parameter("received"));
    }

    @Override
    public String toString() {
        return parameters.toString();
    }

    private SentBy sentBy() {
        if (sentBy == null) {
            String head = head();
            sentBy = plain(head).orElseGet(() -> parse(head));
        }
        return sentBy;
    }

    static Optional<SentBy> plain(String head) {
        int start = PLAIN_PROTOCOL.length() + "UDP ".length();
        String transport = head.length() > start && head.startsWith(PLAIN_PROTOCOL)
                ? head.substring(PLAIN_PROTOCOL.length(), start)
                : "";
        if (!transport.equals("UDP ") && !transport.equals("TCP ") && !transport.equals("TLS ")) {
            return Optional.empty();
        }
        int end = PlainForms.endOfWord(head, start);
        int port = PlainForms.port(head, end, head.length());
        return end == start || port == 0
                ? Optional.empty()
                : Optional.of(new SentBy(transport.trim(), head.substring(start, end), port));
    }

    static SentBy parse(String head) {
        // RFC 2543 allowed a comment here, and the parser never comes out of one that ends in a backslash.
        int comment = head.indexOf('(');
        String line = "Via: " + (comment < 0 ? head : head.substring(0, comment)) + "\n";
        try {
            ViaHeader via = (ViaHeader) ((ViaList) new ViaParser(line).parse()).getFirst();
            return new SentBy(via.getTransport(), via.getHost(), via.getPort());
        } catch (ParseException | RuntimeException e) {
            return new SentBy("", "", -1);
        }
    }

    private static boolean isPort(int number) {
        return number > 0 && number <= 65_535;
    }

    record SentBy(String transport, String host, int port) {}
}
