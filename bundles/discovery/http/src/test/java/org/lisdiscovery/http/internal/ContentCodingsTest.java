package org.lisdiscovery.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

class ContentCodingsTest extends HttpFixture {
    private static final byte[] TEXT = "<a>Łódź</a>".getBytes(UTF_8);

    private final TestLis lis = open(TestLis.http());

    @Test
    void asksForNoCodingAndUnpacksTheUsualOnes() throws IOException {
        assertThat(body("gzip", gzip(TEXT))).isEqualTo(TEXT);
        assertThat(body("X-GZip", gzip(TEXT))).isEqualTo(TEXT);
        assertThat(body("deflate", deflate(TEXT, false))).isEqualTo(TEXT);
        assertThat(body("deflate", deflate(TEXT, true))).isEqualTo(TEXT);
        assertThat(body("deflate, gzip", gzip(deflate(TEXT, false)))).isEqualTo(TEXT);
        assertThat(body("identity", TEXT)).isEqualTo(TEXT);
        assertThat(body("UTF-8", TEXT)).isEqualTo(TEXT);
        assertThat(lis.requests().get(0).header("Accept-Encoding")).contains("identity");
    }

    @Test
    void theSizeLimitAppliesToTheUnpackedBody() throws IOException {
        set("response.kilobytes", 4);

        assertThat(body("gzip", gzip(new byte[4096]))).hasSize(4096);
        assertThat(fetch("gzip", gzip(new byte[4097])).summary()).contains("larger than 4 KiB");
        assertThat(fetch("gzip, gzip", gzip(gzip(new byte[1 << 23]))).summary()).contains("larger than 4 KiB");
    }

    @Test
    void saysWhyABodyCannotBeUnpacked() throws IOException {
        byte[] packed = gzip(TEXT);

        assertThat(fetch("gzip", Arrays.copyOf(packed, packed.length - 4)).summary())
                .isEqualTo("the response is labelled gzip, but cannot be unpacked");
        assertThat(fetch("br", TEXT).summary()).contains("compressed with br");
        assertThat(fetch("gzip, gzip, gzip", packed).summary()).contains("more than 2 content codings");
    }

    private byte[] body(String coding, byte[] sent) {
        return fetch(coding, sent).response().orElseThrow().body();
    }

    private HttpResult fetch(String coding, byte[] sent) {
        lis.reply(LisReply.body(HELD, sent).withHeader("Content-Encoding", coding));
        return post(lis.uri());
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static byte[] deflate(byte[] bytes, boolean bare) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed, new Deflater(Deflater.DEFAULT_COMPRESSION, bare))) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
