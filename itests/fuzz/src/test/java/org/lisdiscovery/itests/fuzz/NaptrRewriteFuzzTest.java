package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.net.URI;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.ddds.internal.Rewrite;

class NaptrRewriteFuzzTest {
    static Stream<byte[]> seeds() {
        return Bytes.texts("!.*!https://lis.example:4802/held?a=b!", "!^.*$!http://[2001:db8::1]/a\\!b!", "!(.*)!\\1!");
    }

    @MethodSource("seeds")
    @FuzzTest
    void givesAPrintableUriOrRefuses(byte[] input) {
        URI uri;
        try {
            uri = Rewrite.uri(Bytes.text(input));
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageStartingWith("its ");
            return;
        }
        assertThat(uri.isAbsolute()).isTrue();
        assertThat(uri.toString()).matches("[!-~]+");
        assertThat(Rewrite.uri("!.*!" + uri.toString().replace("!", "\\!") + "!"))
                .isEqualTo(uri);
    }
}
