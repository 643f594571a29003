package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.DictionaryFile;
import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.common.sip.HeaderValue;
import org.lisdiscovery.sip.internal.message.Headers;

class HeaderFieldFuzzTest {
    static Stream<byte[]> seeds() {
        return Bytes.texts(
                "<cid:a@b>;loc-src=edge.example , <https://lis.example/a,b;c>;x=\"q\\\";,\";LOC-SRC",
                "\"A, B\" <sip:a@b;tag=no>\r\n\t;tag = 1");
    }

    @MethodSource("seeds")
    @DictionaryFile(resourcePath = "/sip.dict")
    @FuzzTest
    void keepsItsSpellingAndStaysOnOneLine(byte[] input) {
        for (HeaderValue field :
                new Headers(List.of(new Header("Geolocation", Bytes.text(input)))).fields("geolocation")) {
            assertThat(field.text()).doesNotContain("\r", "\n");
            assertThat(HeaderValue.list(field.text()))
                    .extracting(HeaderValue::text)
                    .containsExactly(field.text());

            HeaderValue without =
                    HeaderValue.of(field.without("loc-src", value -> true).text());
            assertThat(without.parameter("loc-src")).isEmpty();
            assertThat(without.value()).isEqualTo(field.value());
            assertThat(without.parameter("tag")).isEqualTo(field.parameter("tag"));
        }
    }
}
