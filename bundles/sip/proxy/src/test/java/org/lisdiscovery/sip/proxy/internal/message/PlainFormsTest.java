package org.lisdiscovery.sip.proxy.internal.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever the short cuts read, jain-sip-ri must read in the same way. */
class PlainFormsTest {
    private static final int ROUNDS = 20_000;
    private static final List<String> PIECES = List.of(
            "",
            " ",
            ":",
            ";",
            "=",
            ".",
            "-",
            "_",
            "0",
            "9",
            "a",
            "Z",
            "[",
            "]",
            "%41",
            "?",
            "/",
            ";lr",
            ";LR=on",
            ";hop=1",
            ";transport=TCP",
            "65536",
            "é");

    @Test
    void vias() {
        List<String> plain = damaged("SIP/2.0/UDP 192.0.2.1:5060", "SIP/2.0/TLS a-b.example")
                .filter(head -> Via.plain(head).isPresent())
                .toList();

        assertThat(plain)
                .hasSizeBetween(ROUNDS / 20, ROUNDS / 2)
                .allSatisfy(head -> assertThat(Via.plain(head)).as(head).contains(Via.parse(head)));
    }

    @Test
    void uris() {
        List<String> plain = damaged("192.0.2.1:5060;lr;hop=0a1b;flow=udp-7f-1", "a.example;transport=tls;r2=on")
                .filter(rest -> SipUri.plain(false, false, rest).isPresent())
                .toList();

        assertThat(plain)
                .hasSizeBetween(ROUNDS / 20, ROUNDS * 9 / 10)
                .allSatisfy(rest -> assertThat(describe(SipUri.plain(false, false, rest)))
                        .as(rest)
                        .isEqualTo(describe(SipUri.inAnyForm(false, false, rest))));
    }

    private static Optional<List<Object>> describe(Optional<SipUri> parsed) {
        return parsed.map(uri -> List.of(
                uri.host(),
                uri.hasPort(),
                uri.port(),
                uri.transport(),
                uri.has("lr"),
                uri.has("r2"),
                uri.parameter("hop"),
                uri.parameter("flow")));
    }

    private static Stream<String> damaged(String... seeds) {
        Random random = new Random(3261);
        return Stream.generate(() -> {
                    StringBuilder text = new StringBuilder(seeds[random.nextInt(seeds.length)]);
                    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                        int at = random.nextInt(text.length() + 1);
                        text.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
                    }
                    return text.toString();
                })
                .limit(ROUNDS);
    }
}
