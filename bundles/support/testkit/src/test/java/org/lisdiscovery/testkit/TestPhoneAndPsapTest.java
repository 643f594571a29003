package org.lisdiscovery.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;

class TestPhoneAndPsapTest {
    @Test
    void aWholeCallIsRecordedByteForByte() {
        byte[] body = {0, '\r', '\n', '\r', '\n', (byte) 0xff};
        try (TestPsap psap = TestPsap.start();
                TestPhone phone = TestPhone.tcp("127.0.0.1", psap.address())) {
            TestCall call = phone.invite("urn:service:sos")
                    .header("k", "a, \"b,c\"")
                    .header("Supported", "<d,e>")
                    .body("application/isup", body)
                    .send();

            assertThat(call.complete().status()).isEqualTo(200);
            TestSipMessage invite = psap.awaitRequest("INVITE");
            assertThat(invite.bytes()).isEqualTo(call.request().bytes());
            assertThat(invite.body()).isEqualTo(body);
            assertThat(invite.values("supported")).containsExactly("a", "\"b,c\"", "<d,e>");
            assertThat(invite.source()).isEqualTo(phone.address());
            assertThat(psap.requests()).map(TestSipMessage::method).containsExactly("INVITE", "ACK", "BYE");
        }
    }

    @Test
    void aRingingCallIsCancelledOrPickedUp() {
        try (TestPsap psap = TestPsap.start().ring();
                TestPhone phone = TestPhone.udp("127.0.0.1", psap.address())) {
            TestCall cancelled = phone.invite("sip:a@example.com").send();
            cancelled.awaitStatus(180);
            assertThat(cancelled.cancel().status()).isEqualTo(200);
            assertThat(cancelled.awaitFinal().status()).isEqualTo(487);
            psap.awaitRequest("INVITE");

            TestCall answered = phone.invite("sip:b@example.com").send();
            TestSipMessage invite = psap.awaitRequest("INVITE");
            psap.respond(invite, 200);
            assertThat(answered.awaitFinal().status()).isEqualTo(200);
            assertThat(psap.hangUp(invite).status()).isEqualTo(200);
        }
    }

    @Test
    void aUdpOnlyPsapRefusesConnections() {
        try (TestPsap psap = TestPsap.startUdpOnly().refuse(486);
                TestPhone phone = TestPhone.udp("127.0.0.1", psap.address())) {
            assertThat(phone.call("sip:a@example.com").status()).isEqualTo(486);
            assertThatThrownBy(() -> TestPhone.tcp("127.0.0.1", psap.address()))
                    .isInstanceOf(UncheckedIOException.class);
        }
    }
}
