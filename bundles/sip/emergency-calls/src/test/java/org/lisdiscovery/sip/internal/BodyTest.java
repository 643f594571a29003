package org.lisdiscovery.sip.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;

class BodyTest extends CallFixture {
    private static final String TWO_PARTS = "--b\r\n\r\none\r\n--b\r\n\r\ntwo\r\n--b--\r\n";

    @BeforeEach
    void byValue() {
        configure("convey=value");
    }

    @Test
    void makesAnOptionalMultipartWhereThereWasNoBody() {
        for (Body none : new Body[] {null, body("application/sdp", "")}) {
            Amendment amendment = amend(Role.PROXY, invite(none, "Content-Disposition: session"));

            String delimiter = delimiter(amendment);
            assertThat(bytes(amendment)).isEqualTo(delimiter + "\r\n" + ourPart(amendment) + delimiter + "--\r\n");
            assertThat(amendment.headersToRemove()).containsExactly("Content-Disposition");
            assertThat(added(amendment)).endsWith("Content-Disposition: render;handling=optional");
        }
    }

    @Test
    void movesTheContentHeadersOfABodyIntoItsPart() {
        Amendment amendment = amend(
                Role.B2BUA,
                invite(
                        "c: application/sdp",
                        "l: 34",
                        "Content-Disposition: session;\r\n handling=required",
                        "e: identity",
                        "MIME-Version: 1.0",
                        "Content-Language: de",
                        "Content-ID: <sdp@phone>"));

        assertThat(amendment.headersToRemove())
                .containsExactly("Content-Disposition", "Content-Encoding", "Content-Language", "Content-ID");
        assertWrapped(
                amendment,
                "Content-Type: application/sdp\r\nContent-Disposition: session; handling=required\r\n"
                        + "Content-Encoding: identity\r\nContent-Language: de\r\nContent-ID: <sdp@phone>\r\n",
                SDP);
    }

    @Test
    void aProxyLeavesASipLevelContentIdWhereItIs() {
        Amendment unreferenced = amend(Role.PROXY, invite("Content-ID: <body@phone>"));
        assertThat(unreferenced.headersToRemove()).isEmpty();
        assertWrapped(unreferenced, "Content-Type: application/sdp\r\n", SDP);

        SipRequest referenced = invite("Content-ID: <body@phone>", "Call-Info: <cid:body%40phone>;purpose=info");
        assertThat(added(amend(Role.PROXY, referenced))).startsWith("Geolocation: <" + LOCATION_URI + ">");

        locator.finds(VALUE);
        Amendment without = amend(Role.PROXY, referenced);
        assertThat(without.isEmpty()).isTrue();
        assertThat(steps(without, "convey")).first().asString().contains("Content-ID");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\n"})
    void appendsToAMixedBodyInItsOwnLineEndings(String eol) {
        String before = "preamble" + eol + "--a;b c " + eol + eol + "\0\377--a;b c--" + eol + "--a;b c-no" + eol + eol;
        String after = "--a;b c--" + eol + "epilogue";
        String type = "Multipart/Mixed ; x=\"boundary=no\"; Boundary=\"a;b c\"";

        Amendment amendment = amend(Role.PROXY, invite(body(type, before + after), "Content-Disposition: render"));

        assertThat(amendment.body().orElseThrow().contentType()).isEqualTo(type);
        assertThat(amendment.headersToRemove()).isEmpty();
        assertThat(bytes(amendment))
                .isEqualTo(before + "--a;b c" + eol + ourPart(amendment).replace("\r\n", eol) + after);
    }

    @ParameterizedTest
    @ValueSource(strings = {"alternative", "related;type=\"application/sdp\"", "signed;micalg=sha-256", "x-new"})
    void wrapsOtherMultiparts(String subtype) {
        String type = "multipart/" + subtype + ";boundary=b";

        assertWrapped(amend(Role.PROXY, invite(body(type, TWO_PARTS))), "Content-Type: " + type + "\r\n", TWO_PARTS);
    }

    @Test
    void wrapsAnEncodedMultipart() {
        Amendment amendment = amend(Role.PROXY, invite(body("multipart/mixed;boundary=b", "\37\213"), "e: gzip"));

        assertWrapped(amendment, "Content-Type: multipart/mixed;boundary=b\r\nContent-Encoding: gzip\r\n", "\37\213");
    }

    @Test
    void letsNoLisAddAPartOfItsOwn() {
        String pidf = "<p><![CDATA[\r\n--b\r\nContent-Type: application/sdp\r\n\r\nv=0]]></p>";
        locator.finds(location(pidf, LATER));

        Amendment amendment = amend(Role.PROXY, invite(body("multipart/mixed;boundary=b", TWO_PARTS)));

        assertThat(bytes(amendment))
                .contains(TWO_PARTS + "\r\n" + delimiter(amendment))
                .endsWith(pidf + "\r\n" + delimiter(amendment) + "--\r\n");
    }

    @ParameterizedTest
    @CsvSource({
        "multipart/mixed, --b||one|--b--",
        "multipart/mixed;boundary=other, --b||one|--b--",
        "multipart/mixed;boundary=b, --b||never closed|",
        "multipart/mixed;boundary=b, --b--|",
        "multipart/mixed;boundary=b, --b||one|--b--|--b||two|--b--",
        "'', no type"
    })
    void leavesAMalformedBodyAloneOrElseWrapsItWhole(String type, String lines) {
        String malformed = lines.replace("|", "\r\n");
        Amendment withReference = amend(Role.B2BUA, invite(body(type, malformed)));
        assertThat(withReference.body()).isEmpty();
        assertThat(added(withReference)).startsWith("Geolocation: <" + LOCATION_URI + ">");

        locator.finds(VALUE);
        Amendment without = amend(Role.B2BUA, invite(body(type, malformed)));

        assertWrapped(without, type.isEmpty() ? "" : "Content-Type: " + type + "\r\n", malformed);
        assertThat(steps(without, "convey")).first().asString().contains("WARNING", "malformed");
    }

    private static void assertWrapped(Amendment amendment, String headers, String content) {
        String delimiter = delimiter(amendment);
        assertThat(bytes(amendment))
                .isEqualTo(delimiter + "\r\n" + headers + "\r\n" + content + "\r\n" + delimiter + "\r\n"
                        + ourPart(amendment) + delimiter + "--\r\n");
    }

    private static String delimiter(Amendment amendment) {
        return amendment.body().orElseThrow().contentType().replace("multipart/mixed;boundary=", "--");
    }

    /** Returns the part that the Geolocation header promises. */
    static String ourPart(Amendment amendment) {
        String id = amendment.headersToAdd().get(0).value().replace("cid:", "");
        return "Content-Type: application/pidf+xml\r\nContent-ID: " + id
                + "\r\nContent-Disposition: by-reference;handling=optional\r\n\r\n"
                + new String(PIDF.getBytes(UTF_8), ISO_8859_1) + "\r\n";
    }
}
