package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.common.net.IpAddresses;

class PbxTest extends CallFixture {
    private static final Target PBX = source("10.0.0.1", 5060, Transport.UDP);
    private static final String PBX_VIA = "Via: SIP/2.0/UDP 10.0.0.1;received=10.0.0.1";
    private static final String ASSERTED = "P-Asserted-Identity: \"Ann\" <sip:2041@pbx.example>";
    private static final Target.User ANN = new Target.User("sip:2041@pbx.example", true);
    private static final Target DESK = Target.caller(IpAddresses.parse("10.1.3.7"));

    @BeforeEach
    void trustThePbx() {
        configure("trusted.hops=10.0.0.1", "caller.header=X-Phone");
        Place place = Place.builder("Lab").civic(CivicElement.COUNTRY, "US").build();
        locator.answer = target -> CompletableFuture.completedFuture(FakeLocator.report(target, VALUE).toBuilder()
                .place(place, "places")
                .build());
    }

    @ParameterizedTest
    @CsvSource({
        "10.1.3.7, 10.1.3.7",
        "10.1.3.7:5062, 10.1.3.7",
        "::ffff:10.1.3.7, 10.1.3.7",
        "10.1.3.7:5062; Transport=TLS, 10.1.3.7 TCP port 5062",
        "[2001:db8::7]:5062;transport=udp, 2001:db8:0:0:0:0:0:7 UDP port 5062"
    })
    void takesThePhoneFromTheHeader(String value, String phone) {
        Amendment amendment = fromPbx("x-phone: " + value, "User-Agent: Asterisk PBX 20.5.0");

        assertThat(locator.located).singleElement().hasToString(phone);
        assertThat(amendment.body()).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X-Phone: 10.1.3.7|X-Phone: 10.1.3.7",
                "X-Phone:|X-Phone: 10.1.3.7",
                "X-Phone: 10.1.3.7, 10.1.3.8",
                "X-Phone: 10.1.3.7 10.1.3.8",
                "X-Phone: 10.1.3.7;x=10.1.3.8",
                "X-Phone: 10.1.3.7:70000",
                "X-Phone: 10.1.3",
                "X-Phone: cafe.de",
                "X-Phone: 0.0.0.0",
                "X-Phone: 10.1.3.7|Via: SIP/2.0/UDP a;received=10.9.9.9;rport=5060",
                "X-Phone: 10.1.3.7|Via: SIP/2.0/UDP a;received=10.1.3.7;received=10.9.9.9"
            })
    void locatesNobodyIfTheHeaderMayBeThePhonesOwn(String lines) {
        Amendment amendment = fromPbx((ASSERTED + "|" + lines).split("\\|"));

        assertThat(locator.located).isEmpty();
        assertThat(steps(amendment, "caller")).singleElement().asString().startsWith("FAILED the caller is unknown");
    }

    @Test
    void ignoresTheHeaderAndTheAssertionOfAnybodyElse() {
        amend(Role.PROXY, invite("X-Phone: 10.1.3.7", ASSERTED));

        assertThat(locator.located).containsExactly(PHONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Subject: none", "X-Phone:", "X-Phone: 10.0.0.1:5080", "Via: SIP/2.0/UDP 10.1.3.7"})
    void asksOnlyAboutTheUserIfThePbxPassesNoAddress(String line) {
        Amendment amendment = fromPbx(ASSERTED, line, "P-Access-Network-Info: IEEE-802.11;i-wlan-node-id=020000aa0101");

        assertThat(locator.located).containsExactly(Target.withoutAddress(ANN));
        assertThat(amendment.body()).isPresent();
        Report report = amendment.report().orElseThrow();
        assertThat(report.target()).isEqualTo(Target.caller(IpAddresses.parse("0.0.0.0")));
        assertThat(report.advice()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "From: <sip:2041@pbx.example>",
                "P-Asserted-Identity: <sip:2041@pbx.example>, <sip:2042@pbx.example>"
            })
    void neitherFromNorOneOfTwoIdentitiesIsAnAssertion(String line) {
        Amendment amendment = fromPbx(line);

        assertThat(locator.located).isEmpty();
        assertThat(advice(amendment)).contains("caller.header", "P-Asserted-Identity");
    }

    @Test
    void saysWhatToSetIfTheUserHasNoPlace() {
        locator.findsNothing("Publish a LIS.");

        assertThat(advice(fromPbx(ASSERTED))).contains("caller.header", "users");
    }

    @ParameterizedTest
    @ValueSource(strings = {"User-Agent: FPBX-16.0.40(20.5.0)", "Via: SIP/2.0/UDP 10.2.0.7"})
    void anUnlistedPbxLendsItsPlaceToNobodyUnlessItIsASubscribers(String sign) {
        Amendment own = amend(Role.PROXY, invite(PBX_VIA, sign), source("10.1.0.5", 5060, Transport.UDP));
        Amendment subscribers = amend(Role.PROXY, invite(PBX_VIA, sign));

        assertThat(own.isEmpty()).isTrue();
        assertThat(own.report().orElseThrow().place()).isEmpty();
        assertThat(advice(own)).contains("10.1.0.5", "trusted.hops", "caller.header");
        assertThat(subscribers.body()).isPresent();
        assertThat(steps(subscribers, "caller")).singleElement().asString().startsWith("WARNING");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "IEEE-802.11;i-wlan-node-id=020000aa0101 | 020000aa0101 |",
                "IEEE-802.11n; I-WLAN-Node-Id=\"02-00-00-AA-01-01\" | 020000aa0101 |",
                "IEEE-802.3;eth-location=\"02:00:00:bb:00:01\" | | 020000bb0001",
                "IEEE-802.11;i-wlan-node-id=000000000000, IEEE-802.11;i-wlan-node-id=020000aa0101 | 020000aa0101 |",
                "IEEE-802.11;i-wlan-node-id=FFFFFFFFFFFF | |",
                "IEEE-802.11;i-wlan-node-id=020000aa0101;i-wlan-node-id=020000aa0102 | |",
                "IEEE-802.3;eth-location=\"line 7\" | |",
                "3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=020000aa0101 | |"
            })
    void readsTheAccessNetworkThatThePbxPassesOn(String value, String bssid, String mac) {
        fromPbx("X-Phone: 10.1.3.7", "P-Access-Network-Info: " + value);

        Target expected = bssid == null ? DESK : DESK.withAccessPoint(MacAddress.parse(bssid));
        assertThat(locator.located).containsExactly(mac == null ? expected : expected.withMac(MacAddress.parse(mac)));
    }

    @ParameterizedTest
    @CsvSource({"'', X-Phone", "10.0.0.1, Contact", "10.0.0.1, X-Phone:"})
    void refusesAHeaderThatCouldNeverBeBelieved(String hops, String header) {
        configure("trusted.hops=" + hops, "caller.header=" + header);

        assertThat(calls.configuration().refusal().orElseThrow()).startsWith("caller.header");
    }

    private Amendment fromPbx(String... headers) {
        String[] all = new String[headers.length + 1];
        all[0] = PBX_VIA;
        System.arraycopy(headers, 0, all, 1, headers.length);
        return amend(Role.PROXY, invite(all), PBX);
    }

    private static String advice(Amendment amendment) {
        return amendment.report().orElseThrow().advice().orElseThrow();
    }
}
