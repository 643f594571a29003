package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.net.IpAddresses;

class CallerTest extends CallFixture {
    private static final Target SBC = source("10.0.0.1", 5060, Transport.UDP);
    private static final String SBC_VIA = "Via: SIP/2.0/UDP 10.0.0.1;branch=z9hG4bK1;received=10.0.0.1;rport=5060";
    private static final String FORGED = "Via: SIP/2.0/UDP victim.example;received=203.0.113.66;rport=666";

    private static final String ON_ITS_LAN = "Via: SIP/2.0/UDP phone.example;received=192.168.1.66;rport=666";

    @BeforeEach
    void trustTheSbcs() {
        configure("trusted.hops=10.0.0.0/30");
    }

    @Test
    void believesNoHeaderFromAnUntrustedSource() {
        amend(Role.PROXY, invite(SBC_VIA, ON_ITS_LAN, "Contact: <sip:a@203.0.113.66>"));
        amend(Role.ORIGINATOR, invite(SBC_VIA, FORGED), Target.thisHost());

        assertThat(locator.located).containsExactly(PHONE, Target.thisHost());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Via: SIP/2.0/UDP 192.168.1.9;rport=4001;received=198.51.100.7 | 198.51.100.7 | UDP",
                "v: sip / 2.0 / tls a.example ; RECEIVED = 198.51.100.7 ; Rport = 4001 | 198.51.100.7 | TCP",
                "Via: SIP/2.0/WSS a.invalid;received=2001:db8::7;rport=4001 | 2001:db8::7 | TCP",
                "Via: SIP/2.0/SCTP a;oc-algo=\"loss,rate\";received=[2001:db8::7];rport=4001 | 2001:db8::7 | SCTP",
                "Via: SIP/2.0/TCP a;received=::ffff:198.51.100.7;rport=4001 | 198.51.100.7 | TCP"
            })
    void takesTheCallerFromWhatTheHopNoted(String via, String address, Transport transport) {
        Amendment amendment = amend(Role.PROXY, invite(SBC_VIA, via, ON_ITS_LAN), SBC);

        assertThat(locator.located).containsExactly(source(address, 4001, transport));
        assertThat(steps(amendment, "caller")).singleElement().asString().startsWith("OK trusted hop heard from");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                FORGED,
                "v: SIP/2.0/UDP 203.0.113.66:5060;branch=z9hG4bK2",
                "Via: SIP/2.0/TLS [2001:db8::66]:5061",
                "Via: SIP/2.0/UDP 10.1.1.1;received=192.168.1.5, SIP/2.0/UDP 10.2.2.2;received=203.0.113.66"
            })
    void aSourceThatPassedOnARequestFromElsewhereIsNotTheCaller(String lowerVia) {
        String pbx = "Via: SIP/2.0/UDP pbx.example;received=198.51.100.7;rport=5062";

        for (Amendment amendment : List.of(
                amend(Role.PROXY, invite(pbx, lowerVia)), amend(Role.PROXY, invite(SBC_VIA, pbx, lowerVia), SBC))) {
            assertThat(amendment.isEmpty()).isTrue();
            assertThat(amendment.report().orElseThrow().advice().orElseThrow())
                    .contains("198.51.100.7", "trusted.hops");
        }
        assertThat(locator.located).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UDP 203.0.113.66;received=192.168.1.9", "UDP 198.51.100.7:5080", "UDP 203.0.113.66.example"})
    void aSourceWhosePhonesAreBesideItIsTheCaller(String lowerVia) {
        amend(Role.PROXY, invite("Via: SIP/2.0/UDP pbx.example", "Via: SIP/2.0/" + lowerVia));

        assertThat(locator.located).containsExactly(PHONE);
    }

    @Test
    void theLocatorIsToldTheUserAndOnlyATrustedHopAssertsOne() {
        String from = "f: \"Ann <1>\" <sip:Ann:secret@Voice.Example;user=ip>;tag=1";
        String asserted = "P-Asserted-Identity: <sip:+12025550100@voice.example>, <tel:+12025550100>";

        Amendment direct = amend(Role.PROXY, invite(from, asserted));
        amend(Role.PROXY, invite(SBC_VIA, "Via: SIP/2.0/UDP a;received=198.51.100.7;rport=5062", from, asserted), SBC);

        assertThat(locator.located)
                .containsExactly(
                        PHONE.withUser(new Target.User("sip:Ann@voice.example", false)),
                        PHONE.withUser(new Target.User("sip:+12025550100@voice.example", true)));
        assertThat(direct.report().orElseThrow().target()).isEqualTo(PHONE);
    }

    @Test
    void aUrnInToCountsOnlyFromATrustedHop() {
        String via = "Via: SIP/2.0/UDP a;received=198.51.100.7;rport=5062";
        SipRequest routed =
                request("INVITE", "sip:psap@esrp.example", null, SBC_VIA, via, "To: <urn:service:sos.fire>");

        assertThat(amend(Role.PROXY, routed).report()).isEmpty();
        assertThat(amend(Role.PROXY, routed, SBC).isEmpty()).isFalse();
    }

    @Test
    void followsAChainOfHopsOnOneLine() {
        amend(
                Role.PROXY,
                invite(
                        SBC_VIA + ", SIP/2.0/TCP sbc2.example;received=10.0.0.2,\r\n"
                                + " SIP/2.0/UDP 192.168.1.9;received=198.51.100.7;rport=5062",
                        ON_ITS_LAN),
                SBC);

        assertThat(locator.located).containsExactly(PHONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UDP a:5062", "UDP a;rport", "UDP a;rport=0", "UDP a;rport=65536", "QUIC a;rport=4001"})
    void locatesByAddressAloneWithoutAPortOfAKnownTransport(String via) {
        Amendment amendment = amend(Role.PROXY, invite(SBC_VIA, "Via: SIP/2.0/" + via + ";received=198.51.100.7"), SBC);

        assertThat(locator.located).containsExactly(Target.caller(IpAddresses.parse("198.51.100.7")));
        assertThat(steps(amendment, "caller")).singleElement().asString().startsWith("WARNING");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Via: SIP/2.0/UDP 203.0.113.66:5060",
                "Via: SIP/2.0/UDP 203.0.113.66;rport=666",
                "Via: SIP/2.0/UDP 10.0.0.2",
                "Via: SIP/2.0/UDP a;received=victim.example;rport=666",
                "Via: SIP/2.0/UDP a;x=\";received=203.0.113.66;rport=666;\"",
                "Via: SIP/2.0/UDP a;received=203.0.113.66;rport=666;received=198.51.100.7",
                "Via: SIP/2.0/UDP a;rport=666;rport=5062;received=198.51.100.7",
                "Via: SIP/2.0/UDP a;received=203.0.113.66;rport=666;x=\";received=198.51.100.7",
                "Via: SIP/2.0/UDP a;received=203.0.113.66;rport=666;x=<;received=198.51.100.7;y=>"
            })
    void knowsNoCallerThatCouldBeForged(String via) {
        assertUnknown(amend(Role.PROXY, invite(SBC_VIA, via, FORGED), SBC));
    }

    @Test
    void neverLocatesAHop() {
        assertUnknown(amend(Role.PROXY, invite(), SBC));
        assertUnknown(amend(Role.B2BUA, invite(SBC_VIA), SBC));
        assertUnknown(amend(Role.PROXY, invite(SBC_VIA, "Via: SIP/2.0/UDP b;received=10.0.0.2;rport=5060"), SBC));
    }

    private void assertUnknown(Amendment amendment) {
        Report report = amendment.report().orElseThrow();
        assertThat(locator.located).isEmpty();
        assertThat(amendment.isEmpty()).isTrue();
        assertThat(report.outcome()).isEqualTo(Outcome.NOT_TRIED);
        assertThat(report.target()).isEqualTo(Target.caller(IpAddresses.parse("0.0.0.0")));
        assertThat(report.advice().orElseThrow()).contains("trusted.hops", "received");
        assertThat(steps(amendment, "caller")).singleElement().asString().startsWith("FAILED the caller is unknown");
    }
}
