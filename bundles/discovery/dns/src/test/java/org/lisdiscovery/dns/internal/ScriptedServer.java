package org.lisdiscovery.dns.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.util.Arrays;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** A UDP port on which the test itself plays the server, datagram by datagram. */
final class ScriptedServer implements AutoCloseable {
    private final DatagramSocket socket;

    ScriptedServer() {
        try {
            socket = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"));
            socket.setSoTimeout(25_000);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String hostPort() {
        return "127.0.0.1:" + socket.getLocalPort();
    }

    Query receive() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[512], 512);
        socket.receive(packet);
        return new Query(new Message(Arrays.copyOf(packet.getData(), packet.getLength())), packet.getSocketAddress());
    }

    /** Passes over retransmissions of other queries. */
    Query receive(String name, int type) throws IOException {
        Query query = receive();
        Record question = query.message().getQuestion();
        return question.getName().toString().equals(name) && question.getType() == type ? query : receive(name, type);
    }

    void send(Query to, Message response) throws IOException {
        byte[] wire = response.toWire();
        socket.send(new DatagramPacket(wire, wire.length, to.client()));
    }

    static Record record(String name, int type, String data) throws IOException {
        return Record.fromString(Name.fromString(name), type, DClass.IN, 60, data, Name.root);
    }

    static Record naptr(String name, String service) throws IOException {
        return record(name, Type.NAPTR, "1 1 \"\" \"" + service + "\" \"\" next.example.");
    }

    @Override
    public void close() {
        socket.close();
    }

    record Query(Message message, SocketAddress client) {
        int id() {
            return message.getHeader().getID();
        }

        Message response(Record... answers) {
            Message response = new Message(id());
            response.getHeader().setFlag(Flags.QR);
            response.addRecord(message.getQuestion(), Section.QUESTION);
            for (Record answer : answers) {
                response.addRecord(answer, Section.ANSWER);
            }
            return response;
        }
    }
}
