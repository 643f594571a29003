package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.address.upnp.internal.HttpResponse;

class UpnpHttpFuzzTest {
    private static final int LIMIT = 64;

    static Stream<byte[]> seeds() {
        return Bytes.lines(
                "HTTP/1.1 200 OK\nContent-Length: 4\n\n<a/>",
                "HTTP/1.1 500 Error\nTransfer-Encoding: chunked\n\n2;x=y\n<a\n02\n/>\n0\n\n",
                "HTTP/1.0\nConnection: close\n\n<a/>");
    }

    @MethodSource("seeds")
    @FuzzTest
    void keepsToItsLimitOrRefuses(byte[] input) {
        try {
            HttpResponse response = HttpResponse.read(new ByteArrayInputStream(input), LIMIT);
            assertThat(response.body().length).isLessThanOrEqualTo(Math.min(LIMIT, input.length));
            assertThat(response.status()).isBetween(0, 999);
        } catch (IOException refusal) {
            assertThat(refusal).hasMessageContaining("the response");
        }
    }
}
