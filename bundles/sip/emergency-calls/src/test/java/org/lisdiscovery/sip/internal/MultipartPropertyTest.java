package org.lisdiscovery.sip.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.internal.message.Entity;
import org.lisdiscovery.sip.internal.message.Headers;

class MultipartPropertyTest extends CallFixture {
    private static final int CASES = 300;

    @Test
    void addingALocationLeavesEveryPartAsItWas() {
        locator.finds(VALUE);
        for (int seed = 0; seed < CASES; seed++) {
            Generator generator = new Generator(seed);
            Body before = generator.multipart(0);

            Amendment amendment = amend(Role.PROXY, invite(before));

            Entity after = entity(amendment.body().orElseThrow());
            String ours = amendment.headersToAdd().get(0).value().replaceAll("[<>]", "");
            generator.parts.put(ours, new Body("application/pidf+xml", PIDF.getBytes(UTF_8)));
            for (Map.Entry<String, Body> part : generator.parts.entrySet()) {
                assertThat(after.find(part.getKey()).map(Entity::body))
                        .as("seed %d, %s", seed, part.getKey())
                        .contains(part.getValue());
            }
            assertOnlyAdded(seed, before, amendment);
            if (before.contentType().startsWith("multipart/mixed")) {
                assertThat(after.body().contentType()).as("seed %d", seed).isEqualTo(before.contentType());
            }
        }
    }

    @Test
    void aDamagedBodyIsDamagedNoFurther() {
        locator.finds(VALUE);
        for (int seed = 0; seed < CASES; seed++) {
            Generator generator = new Generator(seed);
            Body whole = generator.multipart(0);
            String text = text(whole);
            int cut = 1 + generator.random.nextInt(text.length() - 1);
            Body before = body(
                    whole.contentType(),
                    text.substring(0, cut) + text.substring(generator.random.nextInt(text.length() + 1)));

            assertOnlyAdded(seed, before, amend(Role.PROXY, invite(before)));
        }
    }

    @Test
    void findsAPartThatLacksTheBlankLineAndGivesUpOnEndlessNesting() {
        Body body = body("multipart/mixed;boundary=b", "--b\r\nContent-ID:\r\n <a@b>\r\n<?xml a:b?>\r\n--b--");
        assertThat(entity(body).find("CID:a@b").map(part -> text(part.body()))).contains("<?xml a:b?>");

        for (int depth = 0; depth < 200; depth++) {
            String line = "--n" + depth;
            body = body(
                    "multipart/mixed;boundary=n" + depth,
                    line + "\r\nContent-Type: " + body.contentType() + "\r\n\r\n" + text(body) + "\r\n" + line + "--");
        }
        assertThat(entity(body).find("cid:a@b")).isEmpty();
        assertThat(entity(body).isOpaque()).isTrue();
    }

    /** Checks without our own splitter: the old bytes are there in one piece, or on both sides of our part. */
    private static void assertOnlyAdded(int seed, Body before, Amendment amendment) {
        String after = bytes(amendment);
        if (amendment.body().orElseThrow().contentType().equals(before.contentType())) {
            String part = BodyTest.ourPart(amendment);
            part = after.contains(part) ? part : part.replace("\r\n", "\n");
            int start = after.indexOf(part);
            int delimiter = after.lastIndexOf('\n', start - 2) + 1;
            assertThat(after.substring(0, delimiter) + after.substring(start + part.length()))
                    .as("seed %d", seed)
                    .isEqualTo(text(before));
        } else {
            assertThat(after).as("seed %d", seed).contains("\r\n\r\n" + text(before) + "\r\n--");
        }
    }

    private static Entity entity(Body body) {
        return new Entity(new Headers(List.of()), body);
    }

    private static String text(Body body) {
        return new String(body.bytes(), ISO_8859_1);
    }

    /** Writes awkward but valid bodies, and remembers each part by its cid: URI. */
    private static final class Generator {
        final Random random;
        final Map<String, Body> parts = new LinkedHashMap<>();
        private int count;

        Generator(int seed) {
            // The first numbers from neighbouring seeds are alike.
            random = new Random(seed * 0x9E3779B97F4A7C15L);
        }

        Body multipart(int depth) {
            String eol = pick("\r\n", "\r\n", "\n");
            String boundary = pick("b", "=_(a+b)?", "with space:", "--") + count++;
            StringBuilder text = new StringBuilder(pick("", eol, "preamble" + eol));
            for (int i = random.nextInt(4); i >= 0; i--) {
                Body part = depth < 3 && random.nextInt(4) == 0 ? multipart(depth + 1) : leaf(boundary, eol);
                String id = "p" + count++ + "@phone";
                parts.put("cid:" + id, part);
                text.append("--" + boundary + pick("", " \t") + eol)
                        .append(pick("Content-Type: ", "content-type:" + eol + "\t") + part.contentType() + eol)
                        .append("Content-ID: <" + id + ">" + eol + eol)
                        .append(text(part) + eol);
            }
            text.append("--" + boundary + "--" + pick("", eol, " " + eol + "epilogue"));
            String written = boundary.matches("[\\w-]+") && random.nextBoolean() ? boundary : '"' + boundary + '"';
            String subtype = pick("mixed", "mixed", "mixed", "alternative", "related", "signed");
            return body("multipart/" + subtype + "; boundary=" + written, text.toString());
        }

        private Body leaf(String boundary, String eol) {
            StringBuilder content = new StringBuilder();
            for (int i = random.nextInt(8); i > 0; i--) {
                byte[] binary = new byte[random.nextInt(40)];
                random.nextBytes(binary);
                content.append(pick(
                        new String(binary, ISO_8859_1),
                        new String("Zürich 東京".getBytes(UTF_8), ISO_8859_1),
                        eol + eol,
                        "\r",
                        "\n",
                        "\0",
                        "x--" + boundary + "--" + eol,
                        eol + "--" + boundary + "x" + eol,
                        "Content-ID: <no@part>" + eol));
            }
            return body(pick("application/sdp", "application/isup;version=itu-t92+"), content.toString());
        }

        private String pick(String... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }
}
