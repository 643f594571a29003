package org.lisdiscovery.dns.internal.wire;

import java.io.IOException;
import java.net.PortUnreachableException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.IpAddresses;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;

/**
 * One question and one server. Against forgery (RFC 5452 §9) it has a random identifier and a connected socket of its
 * own, whose port the system picks at random, and it ignores a response to any other question.
 */
final class Conversation {
    /** Some gateways drop a query with EDNS instead of refusing it. */
    private static final int SENDS_WITH_EDNS = 2;

    private final Setting setting;
    private final NameServer server;
    private final long responsesBefore;
    private final Listener listener;
    private @Nullable DatagramChannel udp;
    private @Nullable TcpQuery tcp;
    private @Nullable String failure;
    private boolean answeredBadly;
    private boolean ednsRefused;
    private int sends;
    private int id;

    Conversation(Setting setting, NameServer server, Listener listener) {
        this.setting = setting;
        this.server = server;
        this.responsesBefore = server.responses();
        this.listener = listener;
        this.ednsRefused = !server.takesEdns();
    }

    NameServer server() {
        return server;
    }

    boolean hasFailed() {
        return failure != null;
    }

    boolean answeredBadly() {
        return answeredBadly;
    }

    /** Returns whether the server has answered nothing at all, not even another question, since this one began. */
    boolean serverWasSilent() {
        return sends > 0 && server.responses() == responsesBefore;
    }

    boolean hasBegun() {
        return sends > 0 || hasFailed();
    }

    Step trouble() {
        String subject = IpAddresses.formatHost(server.address().getAddress()) + ":"
                + server.address().getPort();
        return new Step("dns-server", subject, Step.Status.FAILED, failure == null ? "silent" : failure);
    }

    /** Sends the question, or sends it again. */
    void send() {
        if (tcp != null) {
            return;
        }
        try {
            DatagramChannel channel = udp == null ? connect() : udp;
            sends++;
            channel.write(ByteBuffer.wrap(query()));
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            unreachable(e);
        }
    }

    void close() {
        EventLoop.release(udp);
        EventLoop.release(tcp);
    }

    private DatagramChannel connect() throws IOException {
        DatagramChannel channel = DatagramChannel.open();
        udp = channel;
        id = setting.random().nextInt(1 << 16);
        setting.loop().watch(channel, SelectionKey.OP_READ, () -> receive(channel));
        return channel.connect(server.address());
    }

    private byte[] query() {
        return Messages.query(id, setting.question(), usesEdns(), setting.dnssec());
    }

    private boolean usesEdns() {
        return setting.dnssec() || (!ednsRefused && server.takesEdns() && sends <= SENDS_WITH_EDNS);
    }

    private void receive(DatagramChannel channel) {
        ByteBuffer buffer = setting.buffer().clear();
        try {
            channel.read(buffer);
        } catch (IOException e) {
            unreachable(e);
            return;
        }
        byte[] wire = new byte[buffer.flip().remaining()];
        buffer.get(wire);
        consider(wire);
    }

    private void consider(byte[] wire) {
        if (!Messages.isResponseWithId(wire, id)) {
            return;
        }
        Message response;
        try {
            response = new Message(wire);
        } catch (IOException | RuntimeException e) {
            fail("sent something that is no DNS message", true);
            return;
        }
        if (Messages.isAbout(response, setting.question())) {
            judge(response);
        }
    }

    private void judge(Message response) {
        server.responded();
        int code = response.getRcode();
        if (response.getHeader().getFlag(Flags.TC)) {
            overTcp();
        } else if (Messages.mayRefuseEdns(response) && !ednsRefused && !setting.dnssec() && tcp == null) {
            ednsRefused = true;
            // Another identifier, so that a second refusal of the old query is not held against the new one.
            id ^= 1 + setting.random().nextInt(0xFFFF);
            send();
        } else if (code != Rcode.NOERROR && code != Rcode.NXDOMAIN) {
            fail("answered " + Rcode.string(code), true);
        } else if (Messages.isReferral(response)) {
            fail("does not recurse: it only named other servers", true);
        } else {
            // A late answer to one of the first queries has an OPT record, and shows a server that is only slow.
            if (response.getOPT() != null || !usesEdns()) {
                server.takesEdns(response.getOPT() != null);
            }
            close();
            listener.answered(this, response);
        }
    }

    private void overTcp() {
        if (tcp != null) {
            fail("truncated its answer even over TCP", true);
            return;
        }
        EventLoop.release(udp);
        try {
            tcp = new TcpQuery(setting.loop(), query(), this::consider, this::tcpFailed);
            tcp.connect(server.address());
        } catch (IOException e) {
            tcpFailed(e);
        }
    }

    private void tcpFailed(IOException cause) {
        // Only EDNS can bring a large answer now, so it gets another chance.
        server.takesEdns(true);
        fail("truncated its answer, and TCP failed: " + Failures.describe(cause), true);
    }

    private void unreachable(Exception cause) {
        fail(cause instanceof PortUnreachableException ? "nothing listens there" : Failures.describe(cause), false);
    }

    private void fail(String reason, boolean answered) {
        failure = reason;
        answeredBadly = answered;
        close();
        listener.failed();
    }

    /** What the conversations about one question have in common. */
    record Setting(EventLoop loop, SecureRandom random, ByteBuffer buffer, Record question, boolean dnssec) {}

    /** Is told how a conversation ended. */
    interface Listener {
        void answered(Conversation conversation, Message response);

        void failed();
    }
}
