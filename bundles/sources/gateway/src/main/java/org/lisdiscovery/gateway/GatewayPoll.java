package org.lisdiscovery.gateway;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.query.ParallelQueries;

/** Asks several gateways for their external address, and reports on each in the same words whatever the protocol. */
public final class GatewayPoll {
    private GatewayPoll() {}

    /** Returns the usable answers in the order of the gateways, however fast each came. */
    public static List<HostAddress> ask(String protocol, List<Gateway> gateways, Inquiry inquiry, Question question)
            throws InterruptedException {
        Deadline deadline = ParallelQueries.finishBy(inquiry);
        return ParallelQueries.all(protocol, gateways, gateway -> {
            try {
                return question.ask(gateway, deadline).stream()
                        .filter(address -> accept(gateway.toString(), address, inquiry))
                        .map(address -> HostAddress.of(address, gateway.local()))
                        .toList();
            } catch (IOException e) {
                inquiry.note(gateway.toString(), Status.FAILED, Failures.describe(e));
                return List.of();
            }
        });
    }

    /** Notes the address that a gateway reported, and returns whether it is usable: public or private. */
    private static boolean accept(String subject, InetAddress address, Inquiry inquiry) {
        Scope scope = Scope.of(address);
        String text = IpAddresses.format(address);
        switch (scope) {
            case PUBLIC -> inquiry.note(subject, Status.OK, "external address " + text);
            case PRIVATE -> inquiry.note(subject, Status.OK, "external address " + text + ", which is private");
            case LOOPBACK, UNUSABLE ->
                inquiry.note(subject, Status.ABSENT, "reports " + text + ", which is no external address");
        }
        return Scope.PRIVATE.mayReach(scope);
    }

    /** One protocol's way to ask one gateway. */
    @FunctionalInterface
    public interface Question {
        /** Returns the addresses that the gateway reports. If there are none, it must note or throw the reason. */
        List<InetAddress> ask(Gateway gateway, Deadline deadline) throws IOException, InterruptedException;
    }
}
