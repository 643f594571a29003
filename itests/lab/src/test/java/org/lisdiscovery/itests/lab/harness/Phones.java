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
        return dial(host, from, port, proxy, header, "call-" + port);
    }

    /** Starts a call with a Call-ID such as a real phone has. */
    public Call dialAs(String callId, Host host, String from, String proxy) {
        return dial(host, from, ports.incrementAndGet(), proxy, "Priority: emergency", callId);
    }

    /** Registers a user from one of a host's addresses, with the scenario {@code config/register.xml}. */
    public void register(Host host, String from, String proxy, String user, String userAgent) {
        List<String> command = Psap.sipp("register", from, ports.incrementAndGet(), "-m", "1", "-r", "1000");
        command = Host.join(command, "-key", "user", user, "-key", "agent", userAgent);
        host.start(Host.join(command, "-timeout", Call.LIMIT.toSeconds() + "s", "-timeout_error", proxy))
                .succeed();
    }

    private Call dial(Host host, String from, int port, String proxy, String header, String id) {
        List<String> command = Psap.sipp("caller", from, port, "-m", "1", "-r", "1000", "-cid_str", id);
        command = Host.join(command, "-key", "ruri", "urn:service:sos", "-key", "header", header);
        command = Host.join(command, "-timeout", Call.LIMIT.toSeconds() + "s", "-timeout_error", proxy);
        return new Call(id, host.start(command), psap);
    }
}
