package org.lisdiscovery.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.sip.SipStatus;
import org.lisdiscovery.report.Terminal;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestSipMessage;

/** Places one call without sound through a running proxy, hangs up, and prints what came of it. */
record LiveCall(PhoneOptions phone, Console console) {
    private static final Duration FIRST_RESPONSE = Duration.ofSeconds(8);
    private static final Duration ANSWER = Duration.ofSeconds(40);
    private static final int POLL_MILLIS = 50;

    /** Timer T1 of RFC 3261, in polls. */
    private static final int POLLS_PER_REPEAT = 10;

    int place(HostPort proxy, String number, Optional<String> callerHeader) throws InterruptedException {
        String host = proxy.address().map(IpAddresses::formatHost).orElse(proxy.host());
        try (TestPhone caller = open(proxy, callerHeader.isPresent())) {
            TestCall.Builder invite = caller.invite(PhoneOptions.requestUri(number, host))
                    .without("From")
                    .header("From", "<" + phone.caller(host) + ">;tag=" + UUID.randomUUID());
            phone.claims().forEach(header -> invite.header(header.name(), header.value()));
            phone.assertions(host, callerHeader).forEach(header -> invite.header(header.name(), header.value()));
            TestCall call = invite.send();
            console.result("Calling " + number + " through " + proxy + " from "
                    + IpAddresses.format(caller.address().getAddress()) + " (Call-ID "
                    + call.request().header("Call-ID").orElseThrow() + ")");
            return follow(call);
        } catch (IllegalStateException noResponse) {
            console.result("The call may not have ended: its BYE or CANCEL got no response.");
            return ExitStatus.NOT_FOUND;
        }
    }

    /** With a header for the phone's address, this command plays the PBX. Otherwise it has to be at that address. */
    private TestPhone open(HostPort proxy, boolean namesThePhone) {
        Optional<InetAddress> own = phone.address().filter(address -> !namesThePhone);
        try (DatagramSocket probe = new DatagramSocket()) {
            InetSocketAddress server = new InetSocketAddress(
                    InetAddress.getByName(proxy.host()), proxy.port().orElse(5060));
            probe.connect(server);
            return TestPhone.udp(IpAddresses.format(own.orElse(probe.getLocalAddress())), server);
        } catch (IOException e) {
            throw new UsageException("--proxy: " + proxy + " cannot be reached: " + Failures.describe(e));
        } catch (UncheckedIOException e) {
            throw new UsageException(
                    own.isEmpty()
                            ? "--proxy: " + proxy + " cannot be reached: " + Failures.describe(e)
                            : "--from: this machine does not have that address. To name another phone as a PBX does,"
                                    + " set caller.header and list this machine in the proxy's trusted.hops.");
        }
    }

    private int follow(TestCall call) throws InterruptedException {
        Deadline first = Deadline.after(FIRST_RESPONSE);
        Deadline answer = Deadline.after(ANSWER);
        for (int poll = 1; !isOver(call.responses()); poll++) {
            boolean silent = call.responses().isEmpty();
            if (silent && first.hasPassed()) {
                console.result("No response. Is the proxy running there, on UDP?");
                return ExitStatus.NOT_FOUND;
            }
            if (answer.hasPassed()) {
                console.result("Not answered within " + ANSWER.toSeconds() + " s, so it is cancelled.");
                call.cancel();
                break;
            }
            if (silent && poll % POLLS_PER_REPEAT == 0) {
                call.retransmit();
            }
            Thread.sleep(POLL_MILLIS);
        }
        TestSipMessage response = call.awaitFinal();
        String status = Terminal.line(response.toString().replaceFirst("^SIP/2.0 ", ""));
        if (response.status() < 300) {
            console.result("Answered: " + status);
            console.result("Hung up: " + call.hangUp().status());
            return ExitStatus.FOUND;
        }
        console.result("Not answered: " + status);
        if (SipStatus.isChallenge(response.status())) {
            console.result(
                    "The next hop asks for a login, which this command does not have. Dial the number on a phone.");
        }
        return ExitStatus.NOT_FOUND;
    }

    private static boolean isOver(List<TestSipMessage> responses) {
        return responses.stream().anyMatch(response -> response.status() >= 200);
    }
}
