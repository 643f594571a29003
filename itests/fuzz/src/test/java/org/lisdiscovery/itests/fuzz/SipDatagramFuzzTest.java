package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.DictionaryFile;
import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.message.Responses;

class SipDatagramFuzzTest {
    private static final String OUR_VIA = "SIP/2.0/UDP proxy.example;branch=z9hG4bKours";
    private static final Pattern BARE_LINE_BREAK = Pattern.compile("\r(?!\n)|(?<!\r)\n");
    private static final Pattern LENGTH = Pattern.compile("(?i)\r\n(?:content-length|l)\\s*:");

    static Stream<byte[]> seeds() {
        return SipMessages.seeds();
    }

    @MethodSource("seeds")
    @DictionaryFile(resourcePath = "/sip.dict")
    @FuzzTest
    void whatIsPassedOnMeansTheSameToTheNextServer(byte[] datagram) {
        for (Message message : SipMessages.inDatagram(datagram)) {
            message.values("route").forEach(route -> checkUri(SipUri.in(route)));
            if (message.isRequest()) {
                checkUri(message.uri());
                checkWritten(Responses.to(message, 483, "t"));
            }
            message.addFirst("Via", OUR_VIA);
            assertThat(checkWritten(message).values("via")).startsWith(OUR_VIA);
        }
    }

    private static Message checkWritten(Message message) {
        byte[] written = message.bytes();
        String head = Bytes.text(written).substring(0, written.length - message.body().length);
        assertThat(head).doesNotContainPattern(BARE_LINE_BREAK);
        assertThat(head.indexOf("\r\n\r\n")).as("the first blank line").isEqualTo(head.length() - 4);
        assertThat(LENGTH.matcher(head).results()).hasSize(1);

        List<Message> again = SipMessages.inDatagram(written);
        assertThat(again).hasSize(1);
        assertThat(lines(again.get(0))).isEqualTo(lines(message));
        assertThat(Bytes.text(again.get(0).bytes())).isEqualTo(Bytes.text(written));
        return again.get(0);
    }

    private static List<String> lines(Message message) {
        return message.fields().stream()
                .map(field -> field.key() + " " + field.line())
                .toList();
    }

    private static void checkUri(String text) {
        SipUri.parse(text).ifPresent(uri -> {
            assertThat(uri.host()).matches("[^\\s\\p{Cntrl}]+");
            assertThat(uri.port()).isBetween(1, 65_535);
            assertThat(uri.transport()).isNotEmpty();
        });
    }
}
