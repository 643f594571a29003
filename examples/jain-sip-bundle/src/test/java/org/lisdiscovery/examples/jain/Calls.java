package org.lisdiscovery.examples.jain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestSipMessage;

/** What the example does on any stack. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Calls {
    private static final String SOS = "urn:service:sos";

    Felix felix;

    @AfterAll
    void stop() {
        felix.close();
    }

    @Test
    void theOriginatorSendsThisHostsLocationAndTriesAgainAfter424() {
        felix.psap.answer(request -> request.bodyText().contains("pidf") ? 424 : 200);
        felix.suite.service(Runnable.class).orElseThrow().run();

        TestSipMessage first = felix.psap.awaitRequest("INVITE");
        assertThat(first.bodyText()).contains("<HNO>127.0.0.1<");
        TestSipMessage second = felix.psap.awaitRequest("INVITE");
        assertThat(second.header("CSeq")).contains("2 INVITE");
        assertThat(second.values("Geolocation")).singleElement().asString().endsWith("/loc/127.0.0.1>");
        await().until(() -> felix.psap.requests("ACK").stream()
                .anyMatch(ack -> ack.header("Call-ID").equals(second.header("Call-ID"))
                        && ack.header("CSeq").orElseThrow().equals("2 ACK")));
    }

    @ParameterizedTest
    @EnumSource(names = {"B2BUA", "PROXY"})
    void anIntermediarySendsTheCallersLocation(Role role) {
        felix.psap.answer(request -> 200);
        try (TestPhone phone = phone(role)) {
            assertThat(phone.call("sip:911@example.com").status()).isEqualTo(200);

            TestSipMessage invite = felix.psap.awaitRequest("INVITE");
            assertThat(invite.values("Geolocation")).last().asString().endsWith("/loc/127.0.0.5>");
            assertThat(invite.bodyText()).contains("m=audio");
            assertThat(invite.bodyText().contains("<HNO>127.0.0.5<")).isEqualTo(role == Role.B2BUA);
            assertThat(felix.lis.requests())
                    .anyMatch(request -> request.body()
                            .contains("<udpport>" + phone.address().getPort() + "<"));
            felix.psap.awaitRequest("BYE");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"B2BUA", "PROXY"})
    void aRefusedLocationNeverReachesTheCaller(Role role) {
        felix.psap.answer(request -> request.header("Geolocation").isPresent() ? 424 : 200);
        try (TestPhone phone = phone(role)) {
            assertThat(phone.call(SOS).status()).isEqualTo(200);

            assertThat(phone.received()).noneMatch(response -> response.status() == 424);
            // A B2BUA first takes back only the value.
            for (int i = 0; i < (role == Role.B2BUA ? 2 : 1); i++) {
                assertThat(felix.psap.awaitRequest("INVITE").header("Geolocation"))
                        .isPresent();
            }
            assertThat(felix.psap.awaitRequest("INVITE").header("Geolocation")).isEmpty();
            felix.psap.awaitRequest("BYE");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"B2BUA", "PROXY"})
    void anOrdinaryCallGetsNoLocationAndCanBeCancelled(Role role) {
        felix.psap.ring();
        try (TestPhone phone = phone(role)) {
            TestCall call = phone.invite("sip:5550100@example.com").send();
            call.awaitStatus(180);

            assertThat(felix.psap.awaitRequest("INVITE").header("Geolocation")).isEmpty();
            assertThat(call.cancel().status()).isEqualTo(200);
            assertThat(call.awaitFinal().status()).isEqualTo(487);
        }
    }

    private TestPhone phone(Role role) {
        return TestPhone.udp("127.0.0.5", felix.addresses.get(role));
    }
}
