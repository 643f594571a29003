package org.lisdiscovery.ddds.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RewriteTest {
    @ParameterizedTest
    @CsvSource({
        "!.*!https://lis.example.org:4802/?c=ex!, https://lis.example.org:4802/?c=ex",
        "!^.*$!http://[2001:db8::1]/Held!, http://[2001:db8::1]/Held",
        "!.*!https://a.example/x!y!, https://a.example/x!y",
        "!.*!https://a.example/x\\!y!, https://a.example/x!y"
    })
    void readsTheUri(String regexp, String uri) {
        assertThat(Rewrite.uri(regexp)).hasToString(uri);
    }

    @ParameterizedTest
    @CsvSource({
        "'', not of the form",
        "!.*!, not of the form",
        "!.*!https://a.example/, not of the form",
        "!(.*)!https://a.example/\\1!, not of the form",
        "!.*!https://a.example/\\1!, malformed",
        "!.*!!, no scheme",
        "!.*!a.example/held!, no scheme",
        "'!.*!https://a.example/\r\nX: y!', control character",
        "!.*!https://ä.example/!, beyond ASCII"
    })
    void refusesAllElse(String regexp, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rewrite.uri(regexp))
                .withMessageContaining(cause);
    }

    @Test
    void anyDamageGivesARefusalOrAPlainUri() {
        Random random = new Random(4848);
        for (int i = 0; i < 5_000; i++) {
            StringBuilder regexp = new StringBuilder("!.*!https://u@[::1]:1/p%20?q#f!");
            for (int changes = random.nextInt(4); changes >= 0; changes--) {
                int at = random.nextInt(regexp.length());
                regexp.replace(at, at + random.nextInt(3), String.valueOf((char) random.nextInt(256)));
            }
            try {
                assertThat(Rewrite.uri(regexp.toString()).toString()).matches("[a-zA-Z][!-~&&[^<>\"\\\\]]+");
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageStartingWith("its ");
            }
        }
    }
}
