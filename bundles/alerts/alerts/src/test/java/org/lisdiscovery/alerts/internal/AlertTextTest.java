package org.lisdiscovery.alerts.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;

class AlertTextTest {
    private static final String ANN = "sip:2041@pbx.example";

    @Test
    void saysWhoCalledFromWhereAndWhichNumberReachesThem() {
        assertThat(AlertText.line(Calls.numbered(1)))
                .isEqualTo("911 call from 2041 at Lab: " + Calls.ADDRESS + ". Call back +12175550103.");
        assertThat(AlertText.line(Calls.of("1", true, "urn:service:test.sos", "", Carries.OWN, "")))
                .isEqualTo(
                        "TEST, no emergency: test sos call from an unknown caller: The call carries a location of its own.");
    }

    @Test
    void aDefaultLocationIsNeverShownAsTheCallers() {
        assertThat(line(ANN, Carries.DEFAULT, "1 Main Street"))
                .isEqualTo(
                        "911 call from 2041: NOT LOCATED. The call carries only the default location, 1 Main Street.");
        assertThat(line(ANN, Carries.NONE, "")).endsWith("NOT LOCATED. The call carries no location.");
    }

    @Test
    void ordinaryAddressesStayAsTheyAre() {
        for (String address : List.of(
                "12/3 St. Mary's Road, unit #4, R&D (east)", "39.8, -89.65 ±30 m", "Rue de l'Église 7", "東京都 1-2")) {
            assertThat(line(ANN, Carries.LOCATED, address)).contains(": " + address + ". Call back");
        }
    }

    @Test
    void aCallerAndItsLisCanWriteNoMentionLinkOrMarkup() {
        List<String> pieces = List.of(
                "<!channel>",
                "<@U1>",
                "@everyone",
                "#general",
                "https://",
                "evil",
                ".com",
                "www.",
                "1",
                ".",
                "/",
                "*",
                "_",
                "`",
                "~",
                "[a](b)",
                ":",
                "\n",
                "\u202E",
                "\u3002",
                " ",
                "&lt;",
                "|",
                "\\",
                "-",
                "#");
        Random random = new Random(16);
        for (int i = 0; i < 5000; i++) {
            String text = random.ints(6, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            String line = AlertText.line(
                    Calls.of("1", false, "urn:service:sos." + text, "sip:" + text + "@x", Carries.LOCATED, text));

            assertThat(line.replace("Lab: ", ""))
                    .as(text)
                    .doesNotContainPattern(
                            "[<>@*_`~\\[\\]:;|\\\\\\n\u202E\u3002]|\\.\\p{L}|//|#\\p{L}|\\d\\.\\d+\\.\\d");
        }
    }

    private static String line(String caller, Carries carries, String summary) {
        return AlertText.line(Calls.of("1", false, "911", caller, carries, summary));
    }
}
