package org.lisdiscovery.itests.lab.harness;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** SIPp as any number of callers, with the scenario {@code config/caller.xml}. A lab has one. */
public final class Phones {
    /** Each call has a port of its own, below those that the kernel hands out. */
    private final AtomicInteger ports = new AtomicInteger(20_000);

    private final Psap psap;

    /** Prepares for calls that end at this answering point. */
    public Phones(Psap psap) {
        this.psap = psap;
    }

    /** Starts a call to {@code urn:service:sos} from one of a host's addresses, through a proxy's HOST:PORT. */
    public Call dial(Host host, String from, String proxy) {
        return dial(host, from, proxy, "Priority: emergency");
    }

    /** Does the same with one more header line. */
    public Call dial(Host host, String from, String proxy, String header) {
        int port = ports.incrementAndGet();
        String id = "call-" + port;
        List<String> command = Psap.sipp("caller", from, port, "-m", "1", "-r", "1000", "-cid_str", id);
        command = Host.join(command, "-key", "ruri", "urn:service:sos", "-key", "header", header);
        command = Host.join(command, "-timeout", Call.LIMIT.toSeconds() + "s", "-timeout_error", proxy);
        return new Call(id, host.start(command), psap);
    }
}
