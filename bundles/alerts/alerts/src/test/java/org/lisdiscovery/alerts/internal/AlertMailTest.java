package org.lisdiscovery.alerts.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.Header;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.spi.CallFacts;

class AlertMailTest {
    private static final CallFacts TEST = Calls.of("t", true, "933", "sip:ann@x", Carries.NONE, "");

    private final Session session = Session.getInstance(new Properties());

    @Test
    void aCallerCanAddNoHeaderAndNoEncodedWord() throws Exception {
        String caller = "sip:Zoë\r\nBcc: x=?utf-8?q?=0AEvil?=@x";

        MimeMessage mail = sent(Calls.of("1", false, "911", caller, Carries.LOCATED, Calls.ADDRESS));

        assertThat(mail.getSubject()).isEqualTo("911 call from Zoë Bcc x utf-8 q 0AEvil at Lab");
        assertThat(Collections.list(mail.getAllHeaders()))
                .extracting(Header::getName)
                .containsExactlyInAnyOrder(
                        "Date",
                        "From",
                        "To",
                        "Message-ID",
                        "Subject",
                        "MIME-Version",
                        "Content-Type",
                        "Content-Transfer-Encoding",
                        "Auto-Submitted");
        assertThat(mail.getContentType()).isEqualTo("text/plain; charset=UTF-8");
    }

    @Test
    void aDigestListsEachCallAndIsATestOnlyIfAllAre() throws Exception {
        MimeMessage mixed = sent(TEST, Calls.numbered(1), Calls.numbered(2));

        assertThat(mixed.getSubject()).isEqualTo("2 emergency calls and 1 test call");
        assertThat(new String(mixed.getInputStream().readAllBytes(), UTF_8))
                .hasLineCount(3)
                .containsSubsequence("TEST", "NOT LOCATED", "room 301", "room 301");
        assertThat(sent(TEST, TEST).getSubject()).isEqualTo("TEST, no emergency: 2 test calls");
    }

    @Test
    void aMailThatIsSentAgainKeepsItsId() throws Exception {
        assertThat(sent(TEST).getMessageID())
                .isEqualTo(sent(TEST).getMessageID())
                .isNotEqualTo(sent(TEST, Calls.numbered(1)).getMessageID());
    }

    private MimeMessage sent(CallFacts... calls) throws MessagingException, IOException {
        ByteArrayOutputStream wire = new ByteArrayOutputStream();
        new AlertMail(session, "lis@example.com", "desk@example.com", List.of(calls)).writeTo(wire);
        return new MimeMessage(session, new ByteArrayInputStream(wire.toByteArray()));
    }
}
