package org.lisdiscovery.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.api.HostLocationListener;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.StartException;
import org.lisdiscovery.report.ReportText;
import org.lisdiscovery.report.Terminal;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestSipMessage;
import picocli.CommandLine.Command;

/** Places a call from a simulated phone through the real bundles, in a simulated network. */
@Command(name = "demo", description = "Places an emergency call through a simulated network on loopback.")
final class DemoCommand implements Callable<Integer> {
    private static final String INDENT = "   ";
    private static final long LIMIT_SECONDS = 20;

    private final Console console;

    DemoCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, StartException, InterruptedException {
        try (DemoNetwork network = new DemoNetwork();
                Session session = new Session()) {
            introduce(network);
            LisSuite suite = session.start(network.pbx());
            InetSocketAddress proxy = socket(ProxyCommand.awaitReady(suite, "demo"));

            Report report = firstReport(suite);
            section("1. At start, the PBX finds its LIS through reverse DNS and asks it where it is.");
            indented(ReportText.trace(report));

            section("2. A phone behind the PBX dials 911 and sends no location. The answering point gets:");
            try (TestPhone phone = TestPhone.udp(DemoNetwork.LOOPBACK, proxy)) {
                int answer = phone.call("sip:911@pbx.example").status();
                TestSipMessage invite = network.psap.awaitRequest("INVITE");
                indented(invite.text().lines().map(Terminal::line).toList());

                boolean located = invite.header("Geolocation").isPresent();
                section("3. The call was answered with " + answer + ", and it carried "
                        + (located ? "the caller's location." : "no location."));
                console.result("Next, on your own network: lis locate --stun HOST");
                return located ? ExitStatus.FOUND : ExitStatus.NOT_FOUND;
            }
        }
    }

    private void introduce(DemoNetwork network) {
        console.result("This network is simulated: its servers run on loopback, and nothing leaves this machine.");
        console.result("The PBX in it is the real suite, behind a home router with the address "
                + DemoNetwork.PUBLIC_ADDRESS + ".");
        console.result("");
        indented(List.of(
                "STUN server      " + network.stun.hostPort(),
                "DNS server       " + network.dns.hostPort(),
                "LIS              " + network.lis.uri(),
                "Answering point  " + network.psap.uri()));
    }

    /** Returns the report of the lookup that the proxy made before it was ready. */
    private static Report firstReport(LisSuite suite) {
        CompletableFuture<Report> report = new CompletableFuture<>();
        suite.register(HostLocationListener.class, report::complete);
        return report.orTimeout(LIMIT_SECONDS, TimeUnit.SECONDS).join();
    }

    private static InetSocketAddress socket(List<String> listening) {
        String udp = listening.stream()
                .filter(point -> point.startsWith("udp "))
                .findFirst()
                .orElseThrow();
        HostPort where = HostPort.parse(udp.substring("udp ".length()));
        return new InetSocketAddress(where.address().orElseThrow(), where.port().orElseThrow());
    }

    private void section(String heading) {
        console.result(List.of("", heading, ""));
    }

    private void indented(List<String> lines) {
        lines.forEach(line -> console.result((INDENT + line).stripTrailing()));
    }
}
