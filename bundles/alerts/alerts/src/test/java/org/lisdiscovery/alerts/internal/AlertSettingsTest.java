package org.lisdiscovery.alerts.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertSettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            receivers=mailto:desk@example.com                      | receivers: a mailto URL needs an SMTP server
            receivers=mailto:desk@example.com?bcc=SECRET@x.example | receivers: name one mailbox
            receivers=mailto:desk%0d%0aBcc:SECRET@x.example        | receivers: name one mailbox
            receivers=ftp://chat.example/SECRET                    | receivers: each must be a URL
            receivers=https://chat.example/SECRET^                 | receivers: each must be a URL
            receivers=https://ann:SECRET@chat_room/                | receivers: each must be a URL
            receivers=https://chat.example:99999/SECRET            | receivers: each must be a URL
            webhook.secret=SECRET                                  | webhook.secret: it needs at least 16
            smtp.server=ann:SECRET@mail.example                    | smtp.server: write HOST or HOST:PORT
            smtp.password=SECRET                                   | smtp.user: a login needs both
            smtp.user=ann smtp.password=SECRET smtp.tls=none       | smtp.tls: a login is never sent in the clear
            smtp.from=desk                                         | smtp.from: name one mailbox
            """)
    void aBadValueIsRefusedByItsKeyAndNoSecretIsQuoted(String settings, String refusal) {
        Map<String, String> keys = Stream.of(settings.split(" ", -1))
                .map(setting -> setting.split("=", 2))
                .collect(Collectors.toMap(setting -> setting[0], setting -> setting[1]));

        assertThat(Calls.configured(keys).state().refusal().orElseThrow())
                .startsWith(refusal)
                .doesNotContain("SECRET");
    }

    @Test
    void twoSpellingsOfAUrlAreOneReceiver() {
        String urls = "HTTPS://Chat.example:443#x https://chat.example/ mailto:Desk@Example.com mailto:desk@example.com"
                + " \"https://chat.example/a,b\" https://chat.example/A";

        assertThat(receivers(urls))
                .extracting(receiver -> receiver.uri().toString())
                .containsExactly(
                        "https://chat.example/",
                        "mailto:desk@example.com",
                        "https://chat.example/a,b",
                        "https://chat.example/A");
    }

    @Test
    void aWebhooksNameTellsItFromOthersAndHidesAllButItsHost() {
        assertThat(receivers("https://ann:pw@chat.example:8443/secret?key=1 https://chat.example:8443/other"))
                .extracting(AlertReceiver::toString)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("https://chat\\.example:8443/#[0-9a-f]{4}"));
    }

    private static List<AlertReceiver> receivers(String urls) {
        return Calls.configured(Map.of("receivers", urls, "smtp.server", "mail.example"))
                .get()
                .receivers();
    }
}
