package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;

class RecognitionTest extends CallFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "urn:service:sos",
                "URN:Service:SOS",
                "urn:service:sos.animal-control",
                "urn:service:sos.police.municipal",
                "urn:service:test.sos",
                "urn:service:test.sos.fire",
                "sip:911@example.com",
                "SIPS:112@[2001:db8::1]:5061;transport=tls",
                "sip:911:secret@example.com",
                "sip:911;phone-context=+1@example.com;user=dialstring",
                "sip:911%3Bphone-context=example.com@example.com;user=phone",
                "sip:9-1-1@example.com;user=phone",
                "sip:%39%31%31@example.com",
                "sip:9%201%201@example.com",
                "sip:9P11X1234;phone-context=a.example@example.com;USER=dialstring",
                "sip:+911@example.com;user=phone",
                "sip:+1911@example.com",
                "tel:+49-112",
                "tel:%2B358112",
                "sip:911%23@example.com",
                "sip:+1911#@example.com",
                "sip:911",
                "sip:112:5060;transport=tcp",
                "tel:911",
                "tel:(1)1.2;phone-context=+49"
            })
    void recognisesByDefault(String uri) {
        assertThat(calls.isEmergency(uri)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "911",
                "sip:",
                "sip:@",
                "tel:",
                "tel:91%3",
                "tel:%zz",
                "urn:service:sosa",
                "urn:service:sos.",
                "urn:service:counseling",
                "urn:service:test",
                "urn:service:test.sos-x",
                "sip:9111@example.com",
                "sip:9911@example.com",
                "sip:91@example.com",
                "sip:+9112@example.com",
                "sip:1911@example.com",
                "sip:+6834911@example.com",
                "sip:911#1@example.com",
                "sip:911.example",
                "sip:911x2@example.com",
                "sip:p911@example.com;user=dialstring",
                "sip:alice@911",
                "sip:alice;x=911@example.com",
                "sip:9.1.1",
                "sip:%2539%2531%2531@example.com",
                "tel:+1-911-555-0100",
                "tel:5550100;ext=911",
                "mailto:911@example.com"
            })
    void leavesOthersAlone(String uri) {
        assertThat(calls.isEmergency(uri)).isFalse();
    }

    @Test
    void takesTheOperatorsDialPlanAsPeopleWriteIt() {
        configure("dial.strings=9-1-1, 110 = URN:service:sos.police  *11# SOS +1911", "dial.prefixes=9, 0");

        assertThat(new String[] {
                    "tel:911",
                    "tel:9911",
                    "tel:0-110",
                    "sip:*11%23@h",
                    "sip:Sos@h",
                    "tel:%2B1911",
                    "tel:+49110",
                    "sip:0110#"
                })
                .allMatch(calls::isEmergency);
        assertThat(new String[] {"tel:112", "tel:99911", "tel:8911", "tel:9"}).noneMatch(calls::isEmergency);
    }

    @Test
    void rewritesOnlyWhenAskedTo() {
        assertThat(amend(Role.PROXY, invite()).requestUri()).isEmpty();

        configure("rewrite.to.urn=true", "dial.strings=911 110=urn:service:sos.police", "dial.prefixes=0");
        locator.findsNothing("none");

        assertThat(amend(Role.PROXY, invite()).requestUri()).contains("urn:service:sos");
        assertThat(amend(Role.PROXY, request("INVITE", "tel:0110", null)).requestUri())
                .contains("urn:service:sos.police");
        assertThat(amend(Role.PROXY, request("INVITE", "urn:service:sos.fire", null))
                        .requestUri())
                .isEmpty();
    }

    @Test
    void takesAMessageToAUrnAndAnInviteWithAnEmptyTag() {
        for (SipRequest request : List.of(
                request("MESSAGE", "urn:service:sos.fire", body("text/plain", "help")),
                invite("To: <sip:911@example.com>;tag="),
                invite("To: sip:911@example.com;tag"),
                invite("To: <sip:911@example.com>;tag=\"\";x=1"))) {
            assertThat(calls.isEmergency(request, PHONE)).isTrue();
            assertThat(amend(Role.PROXY, request).isEmpty()).isFalse();
        }
    }

    @Test
    void touchesOnlyAnEmergencyInviteOutsideADialog() {
        for (SipRequest request : new SipRequest[] {
            request("INVITE", "sip:bob@example.com", null),
            request("OPTIONS", "urn:service:sos", null),
            request("MESSAGE", "sip:911@example.com", null),
            invite("To: <sip:911@example.com>;tag=1"),
            invite("t: sip:911@example.com ; TAG = 1")
        }) {
            Amendment amendment = calls.locate(request, Role.PROXY, PHONE)
                    .toCompletableFuture()
                    .getNow(null);
            assertThat(amendment.isEmpty()).isTrue();
            assertThat(amendment.report()).isEmpty();
        }
        assertThat(locator.located).isEmpty();

        assertThat(amend(Role.PROXY, invite("To: \"a;tag=1\" <sip:911@example.com;tag=2>"))
                        .isEmpty())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dial.strings=9/11 | not a dial string",
                "dial.strings=411=urn:service:directory | sub-service",
                "dial.strings=110 110=urn:service:sos.police | listed for both",
                "dial.prefixes=nine | not a prefix",
                "trusted.hops=sbc.example | not a network",
                "trusted.hops=0.0.0.0/0 | every caller",
                "convey=body | auto, value, reference, both",
                "loc.src=192.0.2.1 | fully qualified",
                "loc.src=edge | fully qualified",
                "loc.src=a.example>;x | fully qualified",
                "max.wait.millis=0 | out of range"
            })
    void refusesABadValueAndKeepsTheLastGoodPlan(String line, String cause) {
        configure("dial.strings=999");
        configure(line);

        assertThat(calls.configuration().refusal().orElseThrow())
                .startsWith(line.substring(0, line.indexOf('=')) + ": ")
                .contains(cause);
        assertThat(calls.isEmergency("tel:999")).isTrue();
    }
}
