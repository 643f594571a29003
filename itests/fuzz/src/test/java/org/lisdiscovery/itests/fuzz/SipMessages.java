package org.lisdiscovery.itests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lisdiscovery.sip.proxy.internal.message.Framer;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/** Seeds for the SIP parsers, and what the proxy's parser finds in an input. */
final class SipMessages implements Framer.Listener {
    static final int LIMIT = 1 << 20;

    private static final String INVITE = """
            INVITE sip:911@proxy.example;user=phone SIP/2.0
            Via: SIP/2.0/UDP 192.168.1.20:5060;branch=z9hG4bK1;rport
            To: <sip:911@proxy.example>
            From: "A, B" <sip:a@example.net>;tag=1
            Call-ID: 1
            CSeq: 1 INVITE
            """;

    final List<Message> received = new ArrayList<>();
    final List<Integer> refusals = new ArrayList<>();

    static Stream<byte[]> seeds() {
        return Bytes.lines(INVITE + """
                Route: <sip:proxy.example;lr>, <sips:[2001:db8::1]:5061;transport=tcp>
                Content-ID: <s@d>
                Content-Disposition: session
                c: application/sdp
                Content-Length: 5

                v=0
                """, INVITE + """
                Geolocation: <cid:a%40b>;loc-src=10.0.0.1,
                 <https://lis.example/1>
                Geolocation-Routing: no
                k: geolocation-http
                Content-Type: multipart/mixed;boundary=b

                --b
                Content-ID: <a@b>

                <presence/>
                --b--
                """, """


                SIP/2.0 424 Bad Location Information
                v: SIP/2.0/TLS [2001:db8::1];received=::1;rport=9, SIP / 2.0 / TCP a.example (comment)
                CSeq: 1 INVITE
                l: 0

                OPTIONS sip:proxy.example SIP/2.0

                """);
    }

    static List<Message> inDatagram(byte[] datagram) {
        SipMessages found = new SipMessages();
        Framer.datagram(datagram, datagram.length, LIMIT, found);
        return found.received;
    }

    @Override
    public void received(Message message) {
        received.add(message);
    }

    @Override
    public void unusable(Message head, int status) {
        refusals.add(status);
    }
}
