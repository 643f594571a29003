package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.sip.internal.EmergencyCallService;

class DialStringFuzzTest {
    private static final List<String> SEPARATORS = List.of("", "-", ".", "(", ")", "%20", "%2D");

    @AutoClose
    private static final EmergencyCallService CALLS = new EmergencyCallService(Map.of("dial.prefixes", "9"));

    static Stream<byte[]> seeds() {
        return Bytes.texts(
                "sip:9-1%31;phone-context=+1@host",
                "sips:9p911x12@host;user=dialstring", "tel:(112)", "urn:service:test.sos.fire", "URN:Service:SOS;x");
    }

    @MethodSource("seeds")
    @FuzzTest
    void onlyWhatIsDialledCounts(byte[] input) {
        String text = Bytes.text(input);
        assertThat(CALLS.isEmergency(text.toLowerCase(Locale.ROOT))).isEqualTo(CALLS.isEmergency(text));

        assertThat(CALLS.isEmergency("sip:" + spelt("911", input) + "@" + text)).isTrue();
        assertThat(CALLS.isEmergency("tel:" + spelt("9112", input) + ";" + text))
                .isTrue();
        assertThat(CALLS.isEmergency("sip:" + spelt("9110", input) + "@" + text))
                .isFalse();
        assertThat(CALLS.isEmergency("sip:555" + text)).isFalse();
    }

    /** Writes the digits with the separators and escapes that the input picks. */
    private static String spelt(String digits, byte[] input) {
        byte[] choices = Arrays.copyOf(input, digits.length());
        StringBuilder user = new StringBuilder();
        for (int i = 0; i < choices.length; i++) {
            user.append(choices[i] % 2 == 0 ? "" : "%3").append(digits.charAt(i));
            user.append(SEPARATORS.get(Math.floorMod(choices[i], SEPARATORS.size())));
        }
        return user.toString();
    }
}
