package org.lisdiscovery.warmup.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.lisdiscovery.api.sip.SipProxy;
import org.lisdiscovery.common.net.IpAddresses;

/** Plays the phones and the answering point of whole calls through a proxy, over UDP. */
final class SipCallers implements MadeUpCallers, AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final String HOST = IpAddresses.formatHost(LOOPBACK);
    private static final String RECORD_ROUTE = "\r\nRecord-Route: ";

    private final InetSocketAddress proxy;
    private final DatagramSocket answeringPoint;
    private final DatagramPacket packet = new DatagramPacket(new byte[8192], 8192);

    /** This phone places the first call of each round, so its location comes from the cache. */
    private final DatagramSocket regular;

    SipCallers(SipProxy proxy, DatagramSocket answeringPoint) throws IOException, InterruptedException {
        String udp = MadeUpCallers.await(proxy.ready()).get(0);
        this.proxy = new InetSocketAddress(LOOPBACK, Integer.parseInt(udp.substring(udp.lastIndexOf(':') + 1)));
        this.answeringPoint = answeringPoint;
        this.regular = new DatagramSocket(0, LOOPBACK);
    }

    @Override
    public int call(int first, int count) throws IOException {
        List<DatagramSocket> phones = new ArrayList<>(List.of(regular));
        try {
            for (int i = 0; i < count; i++) {
                if (i > 0) {
                    phones.add(new DatagramSocket(0, LOOPBACK));
                }
                send(phones.get(i), request("INVITE", first + i, phones.get(i), ""));
            }
            int located = answer("INVITE", count);
            for (int i = 0; i < count; i++) {
                String ok = finalResponse(phones.get(i));
                int route = ok.indexOf(RECORD_ROUTE) + RECORD_ROUTE.length();
                String routeHeader = "Route: " + ok.substring(route, ok.indexOf('\n', route) + 1);
                send(phones.get(i), request("ACK", first + i, phones.get(i), routeHeader));
                send(phones.get(i), request("BYE", first + i, phones.get(i), routeHeader));
            }
            answer("BYE", count);
            for (DatagramSocket phone : phones) {
                finalResponse(phone);
            }
            return located;
        } finally {
            phones.stream().skip(1).forEach(DatagramSocket::close);
        }
    }

    @Override
    public void close() {
        regular.close();
    }

    /** Accepts requests until enough of this kind have come, and returns how many of them had a location. */
    private int answer(String method, int count) throws IOException {
        List<String> seen = new ArrayList<>();
        int located = 0;
        while (seen.size() < count) {
            String request = receive(answeringPoint);
            if (request.startsWith(method) && !seen.contains(request)) {
                seen.add(request);
                located += MadeUpAnswers.isConveyedIn(request) ? 1 : 0;
                send(answeringPoint, "SIP/2.0 200 OK" + request.substring(request.indexOf('\r')));
            }
        }
        return located;
    }

    private String finalResponse(DatagramSocket phone) throws IOException {
        String response;
        do {
            response = receive(phone);
        } while (response.startsWith("SIP/2.0 100"));
        return response;
    }

    private String request(String method, int number, DatagramSocket phone, String route) {
        boolean invite = method.equals("INVITE");
        String uri = invite ? MadeUpCallers.uri(number) : "sip:psap@" + HOST + ":" + answeringPoint.getLocalPort();
        // One phone in three is behind a NAT.
        String sentBy = number % 3 == 0 ? "192.168.1.2:5060;rport" : HOST + ":" + phone.getLocalPort();
        return method + " " + uri + " SIP/2.0\r\n"
                + "Via: SIP/2.0/UDP " + sentBy + ";branch=z9hG4bK" + method + number + "\r\n"
                + route
                + "From: \"Nobody, really\" <sip:nobody@warm-up.invalid>;tag=1\r\n"
                + "To: <" + MadeUpCallers.uri(number) + ">" + (invite ? "" : ";tag=2") + "\r\n"
                + "Call-ID: " + number + "\r\n"
                + "CSeq: " + (method.equals("BYE") ? 2 : 1) + " " + method + "\r\n"
                + "Contact: <sip:nobody@" + HOST + ">\r\nMax-Forwards: 70\r\nAllow: INVITE, ACK, BYE\r\n"
                + (invite
                        ? "Content-Type: application/sdp\r\nContent-Length: " + SDP.length() + "\r\n\r\n" + SDP
                        : "Content-Length: 0\r\n\r\n");
    }

    private void send(DatagramSocket socket, String message) throws IOException {
        socket.send(new DatagramPacket(message.getBytes(ISO_8859_1), message.length(), proxy));
    }

    private String receive(DatagramSocket socket) throws IOException {
        socket.setSoTimeout(TIMEOUT_MILLIS);
        socket.receive(packet);
        return new String(packet.getData(), 0, packet.getLength(), ISO_8859_1);
    }
}
