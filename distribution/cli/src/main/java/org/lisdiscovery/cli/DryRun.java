package org.lisdiscovery.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.StartException;
import org.lisdiscovery.report.ReportText;
import org.lisdiscovery.report.Terminal;

/** Has the SIP bundle decide on a made-up phone's INVITE, and prints the result. No proxy is started. */
record DryRun(ProxyOptions proxy, PhoneOptions phone, Console console) {
    private static final String DOMAIN = "pbx.example";

    /** Stands for the PBX if none is listed. Nothing is sent to it. */
    private static final String SOME_PBX = "192.0.2.1";

    int print(LisSuite.Builder builder, String number) throws StartException, InterruptedException {
        if (phone.from == null && phone.user == null) {
            phone.from = "127.0.0.1";
            console.note("The phone is taken to be at 127.0.0.1. Name another with --from ADDRESS or --user USER.");
        }
        Map<String, String> keys = builder.settings(Pid.SIP);
        Optional<String> callerHeader = PhoneOptions.callerHeader(keys);
        boolean behindPbx = phone.from == null || callerHeader.isPresent();
        InetAddress sender = behindPbx ? pbx(builder, keys) : phone.address().orElseThrow();
        Target source = Target.caller(new InetSocketAddress(sender, 5060), Transport.UDP);
        List<Header> more = new ArrayList<>(phone.claims());
        more.addAll(behindPbx ? phone.assertions(DOMAIN, callerHeader) : List.of());
        SipRequest invite = request("INVITE", PhoneOptions.requestUri(number, DOMAIN), sender, more);

        HostSettings host = new HostSettings(builder);
        builder.parts(proxy.locatingParts(builder, host));
        try (Session session = new Session()) {
            LisSuite suite = session.start(builder);
            suite.warnings().forEach(console::warning);
            proxy.options.checkSources(host.unknownSources(suite), console);
            PlacesOption.requireInForce(suite, console);
            EmergencyCalls calls = suite.emergencyCalls();
            if (!calls.isEmergency(invite, source)) {
                throw new UsageException(number + " is in neither dial.strings nor test.dial.strings of " + Pid.SIP
                        + ", so a call to it would pass unchanged");
            }
            calls.ready().toCompletableFuture().join();
            if (!behindPbx && phone.user != null) {
                SipRequest register = request("REGISTER", phone.caller(DOMAIN), sender, List.of());
                calls.registered(register, source, Duration.ofHours(1));
            }
            return show(
                    invite,
                    calls.dryRun(invite, Role.PROXY, source)
                            .toCompletableFuture()
                            .join());
        }
    }

    private static InetAddress pbx(LisSuite.Builder builder, Map<String, String> keys) {
        List<String> hops = HostSettings.items(keys, "trusted.hops");
        if (hops.isEmpty() && PhoneOptions.callerHeader(keys).isEmpty()) {
            builder.set(Pid.SIP, "trusted.hops", SOME_PBX);
        }
        return UsageException.parse("trusted.hops", hops.isEmpty() ? SOME_PBX : hops.get(0), Network::parse)
                .base();
    }

    private SipRequest request(String method, String uri, InetAddress sender, List<Header> more) {
        String host = IpAddresses.formatHost(sender);
        List<Header> headers = new ArrayList<>(List.of(
                new Header("Via", "SIP/2.0/UDP " + host + ":5060;branch=z9hG4bKdry-run"),
                new Header("Max-Forwards", "69"),
                new Header("From", "<" + phone.caller(DOMAIN) + ">;tag=1"),
                new Header("To", "<" + uri + ">"),
                new Header("Call-ID", "dry-run"),
                new Header("CSeq", "1 " + method),
                new Header("Contact", "<sip:" + host + ":5060>")));
        headers.addAll(more);
        String at = (sender instanceof Inet6Address ? "IN IP6 " : "IN IP4 ") + IpAddresses.format(sender);
        String sdp = "v=0\r\no=- 1 1 " + at + "\r\ns=-\r\nc=" + at + "\r\nt=0 0\r\nm=audio 4000 RTP/AVP 0\r\n";
        return new SipRequest(method, uri, headers, Optional.of(new Body("application/sdp", sdp.getBytes(UTF_8))));
    }

    private int show(SipRequest invite, Amendment amendment) {
        Report report = amendment.report().orElseThrow();
        ReportText.trace(report).forEach(console::note);
        console.note("Nothing is sent. The proxy would also add its Via and Record-Route to this:");
        SipRequest leaving = amendment.applyTo(invite);
        Body body = leaving.body().orElseThrow();
        List<String> lines = new ArrayList<>(List.of("INVITE " + leaving.requestUri() + " SIP/2.0"));
        leaving.headers().forEach(header -> lines.add(header.name() + ": " + header.value()));
        lines.addAll(List.of("Content-Type: " + body.contentType(), "Content-Length: " + body.bytes().length, ""));
        lines.addAll(new String(body.bytes(), UTF_8).lines().toList());
        console.result(lines.stream().map(Terminal::line).toList());
        return ExitStatus.of(report);
    }
}
