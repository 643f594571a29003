package org.lisdiscovery.itests.lab.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** SIPp as the answering point, on UDP, with the scenario {@code config/psap.xml}. A host has one. */
public final class Psap {
    private static final int PORT = 5070;

    private final Host host;
    private final Path messages;

    /** Starts it. */
    public Psap(Host host) {
        this.host = host;
        messages = host.lab().logs().next("psap-messages.log");
        host.serve(PORT, sipp("psap", host.address(), PORT, "-trace_msg", "-message_file", messages.toString()));
    }

    public String uri() {
        return "sip:" + host.address() + ":" + PORT;
    }

    /** Returns the INVITEs that have arrived with this text in them, in order and without retransmissions. */
    public List<String> invites(String text) {
        return Stream.of(Io.read(messages).split("(?m)^-{40,} .*\n"))
                .filter(entry -> entry.startsWith("UDP message received"))
                .map(entry -> entry.split("\n\n", 2)[1])
                .filter(message -> message.startsWith("INVITE ") && message.contains(text))
                .distinct()
                .toList();
    }

    static List<String> sipp(String scenario, String address, int port, String... options) {
        String file = Build.lab("config/" + scenario + ".xml").toString();
        // A retransmission that comes late on a busy machine must not end a call.
        List<String> patient = List.of("sipp", "-nostdin", "-default_behaviors", "all,-abortunexp");
        return Host.join(Host.join(patient, "-sf", file, "-i", address, "-p", Integer.toString(port)), options);
    }
}
