package org.lisdiscovery.warmup.internal;

import static org.xbill.DNS.DClass.IN;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.NAPTRRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** A DNS server that resolves every host to loopback, and names the LISs in turn. */
final class MadeUpDns implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    /** How many labels the reverse name of a /16 has, and that of a /32 in IPv6, with the root. */
    private static final List<Integer> SHORTEST_NAMES = List.of(5, 11);

    /** Most answers have a TTL of 0, so that about as many lookups reach this server as are answered by the cache. */
    private static final int CACHEABLE_ONE_IN = 250;

    private final DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
    private final List<String> lisUris;
    private int answers;
    private int referrals;

    MadeUpDns(List<String> lisUris) throws IOException {
        this.lisUris = lisUris;
        Threads.named("made-up-dns").newThread(this::serve).start();
    }

    int port() {
        return socket.getLocalPort();
    }

    @Override
    public void close() {
        socket.close();
    }

    private void serve() {
        while (!socket.isClosed()) {
            try {
                DatagramPacket packet = new DatagramPacket(new byte[512], 512);
                socket.receive(packet);
                packet.setData(answer(new Message(packet.getData())).toWire());
                socket.send(packet);
            } catch (IOException | RuntimeException e) {
                Logs.getLogger(MadeUpDns.class).trace("A made-up query got no answer", e);
            }
        }
    }

    private Message answer(Message query) {
        Name name = query.getQuestion().getName();
        int type = query.getQuestion().getType();
        int seconds = type != Type.NAPTR || ++answers % CACHEABLE_ONE_IN == 0 ? 1 : 0;
        Message response = new Message(query.getHeader().getID());
        List.of(Flags.QR, Flags.AA, Flags.RD, Flags.RA).forEach(response.getHeader()::setFlag);
        response.addRecord(query.getQuestion(), Section.QUESTION);
        if (type == (LOOPBACK.getAddress().length == 4 ? Type.A : Type.AAAA)) {
            response.addRecord(Record.newRecord(name, type, IN, seconds, LOOPBACK.getAddress()), Section.ANSWER);
        } else if (type == Type.NAPTR && SHORTEST_NAMES.contains(name.labels())) {
            String regexp = "!.*!" + lisUris.get(referrals++ % lisUris.size()) + "!";
            response.addRecord(
                    new NAPTRRecord(name, IN, seconds, 1, 1, "u", "LIS:HELD", regexp, Name.root), Section.ANSWER);
        } else {
            response.getHeader().setRcode(type == Type.NAPTR ? Rcode.NXDOMAIN : Rcode.NOERROR);
            // The last number says how long the denial holds (RFC 2308 §4).
            response.addRecord(
                    new SOARecord(name, IN, seconds, Name.root, Name.root, 0, 0, 0, 0, seconds), Section.AUTHORITY);
        }
        return response;
    }
}
