package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.DictionaryFile;
import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.sip.internal.message.Entity;
import org.lisdiscovery.sip.internal.message.Headers;
import org.lisdiscovery.sip.internal.message.Multipart;

/** An input is a Content-Type, a line feed, and the body. */
class MultipartFuzzTest {
    private static final Entity OURS = new Entity(
            new Headers(List.of(new Header("Content-ID", "<ours@lis.invalid>"))),
            new Body("application/pidf+xml", Bytes.of("<presence/>")));

    static Stream<byte[]> seeds() {
        return Bytes.texts(
                "multipart/mixed;boundary=b\n--b\r\nContent-Type: application/sdp\r\n\r\nv=0\r\n\r\n--b--\r\n",
                "multipart/mixed; boundary=\"a \\b\"\npreamble\n--a b\nc: x/y;\n z\n\n\0\377\n--a b \n\n--a b--\nend",
                "multipart/related;boundary=b\n--b\r\nContent-Type: multipart/mixed;boundary=c\r\n\r\n"
                        + "--c\r\nContent-ID: <x@y>\r\n\r\nx\r\n--c--\r\n--b--");
    }

    @MethodSource("seeds")
    @DictionaryFile(resourcePath = "/sip.dict")
    @FuzzTest
    void existingPartsStayAsTheyAre(byte[] input) {
        String[] halves = Bytes.text(input).split("\n", 2);
        Body body = new Body(halves[0], Bytes.of(halves[halves.length - 1]));

        Entity whole = new Entity(new Headers(List.of()), body);
        List<Entity> wrapped = parts(Multipart.mixed(List.of(whole, OURS)));
        assertThat(wrapped).hasSize(2);
        assertThat(wrapped.get(0).body().bytes()).isEqualTo(body.bytes());
        assertThat(wrapped.get(1).body()).isEqualTo(OURS.body());

        Multipart.parse(body).flatMap(multipart -> multipart.with(OURS)).ifPresent(longer -> {
            List<Entity> before = parts(body);
            List<Entity> after = parts(longer);
            assertThat(after).hasSize(before.size() + 1);
            for (int i = 0; i < before.size(); i++) {
                assertThat(after.get(i).body()).isEqualTo(before.get(i).body());
                assertThat(after.get(i).headers().all())
                        .isEqualTo(before.get(i).headers().all());
            }
            assertThat(after.get(before.size()).body()).isEqualTo(OURS.body());
            assertThat(new Entity(whole.headers(), longer).find("cid:ours@lis.invalid"))
                    .isPresent();
        });
    }

    private static List<Entity> parts(Body body) {
        return Multipart.parse(body).orElseThrow().parts();
    }
}
