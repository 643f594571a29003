package org.lisdiscovery.held.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldAnswer.Status;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.LisRequest;
import org.lisdiscovery.testkit.TestLis;
import org.xml.sax.InputSource;

class LocationRequestTest extends HeldFixture {
    @Test
    void locatesThisHostByValueAndReference() {
        HeldAnswer answer = ask(Target.thisHost());

        assertThat(summary(answer)).startsWith("127.0.0.1 Reverse Street, Testville");
        assertThat(answer.location().flatMap(Location::reference).orElseThrow().uris())
                .containsExactly(lis.uri().resolve("/loc/127.0.0.1"));
        assertThat(last(answer).result()).isEqualTo("location by value and reference");
        assertThat(lis.requests().get(0).body())
                .contains("responseTime=\"emergencyRouting\"", "requestRoutingInformation")
                .doesNotContain("device");
    }

    @Test
    void givesTheLisNoClueToThisHostsPosition() {
        ask(Target.thisHost());

        assertThat(Pattern.compile("<(\\w+)")
                        .matcher(lis.requests().get(0).body())
                        .results())
                .map(element -> element.group(1))
                .containsExactly("locationRequest", "locationType", "requestRoutingInformation");
    }

    @Test
    void namesACallerByAddressAndPort() {
        assertThat(summary(ask(CALLER))).startsWith("192.0.2.75 Reverse");
        assertThat(summary(ask(caller("2001:DB8:0:0:0:0:0:1", Transport.TCP)))).startsWith("2001:db8::1 Reverse");

        assertThat(lis.requests().get(0).body()).contains("<ip v=\"4\">192.0.2.75</ip><udpport>5062</udpport>");
        assertThat(lis.requests().get(1).body()).contains("<ip v=\"6\">2001:db8::1</ip><tcpport>5062</tcpport>");
    }

    @Test
    void discardsTheAnswerOfALisThatIgnoredTheDevice() {
        lis.route(URI.create("sip:psap@example.com")).reply(LisReply.location().withoutEcho());

        HeldAnswer answer = ask(CALLER);

        assertThat(answer.status()).isEqualTo(Status.NOT_THE_TARGET);
        assertThat(answer.route()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "<ip v='4'> 192.0.2.75 </ip>, LOCATED",
        "<ip v='6'>::FFFF:c000:24b</ip><udpport>05062</udpport><mac>00-00-00-00-00-01</mac>, LOCATED",
        "<ip v='4'>192.0.2.76</ip><udpport>5062</udpport>, NOT_THE_TARGET",
        "<ip v='4'>192.0.2.75</ip><ip v='4'>127.0.0.1</ip>, NOT_THE_TARGET",
        "<ip v='4'>192.0.2.75</ip><udpport>5063</udpport>, NOT_THE_TARGET",
        "<ip v='4'>192.0.2.75</ip><tcpport>5062</tcpport>, NOT_THE_TARGET",
        "<ip xmlns='urn:other' v='4'>192.0.2.75</ip>, NOT_THE_TARGET",
        "<udpport>5062</udpport>, NOT_THE_TARGET",
        "<ip/>, NOT_THE_TARGET",
        "'', NOT_THE_TARGET"
    })
    void checksTheEcho(String identifiers, Status status) {
        lis.reply(response(PIDF + "<device xmlns='" + HELD + ":id'>" + identifiers + "</device>"));

        assertThat(ask(CALLER).status()).isEqualTo(status);
    }

    @Test
    void anEchoOfAPortThatWasNotAskedAboutIsNoMatch() {
        lis.reply(response(
                PIDF + "<device xmlns='" + HELD + ":id'><ip v='4'>192.0.2.75</ip><udpport>1</udpport></device>"));

        assertThat(ask(Target.caller(CALLER.address().orElseThrow())).status()).isEqualTo(Status.NOT_THE_TARGET);
    }

    @ParameterizedTest
    @CsvSource({
        "notLocatable, NOT_LOCATABLE, notLocatable: the LIS",
        "requestError, NO_LOCATION, requestError: the LIS",
        "xmlError, NO_LOCATION, xmlError: the LIS",
        "generalLisError, NO_LOCATION, generalLisError: the LIS",
        "locationUnknown, NO_LOCATION, locationUnknown: the LIS",
        "unsupportedMessage, NO_LOCATION, unsupportedMessage: the LIS",
        "timeout, NO_LOCATION, timeout: the LIS",
        "cannotProvideLiType, NO_LOCATION, cannotProvideLiType: the LIS",
        "badIdentifier, NO_LOCATION, badIdentifier: the LIS",
        "somethingNew, NO_LOCATION, somethingNew: a HELD error",
        "12 Elm Street, NO_LOCATION, a HELD error"
    })
    void explainsAnErrorWithoutItsMessage(String code, Status status, String start) {
        lis.reply(LisReply.error(code, "Last seen at 12 Elm Street"));

        HeldAnswer answer = ask(CALLER);

        assertThat(answer.status()).isEqualTo(status);
        assertThat(last(answer).result()).startsWith(start);
    }

    @Test
    void saysWhichIdentifiersTheLisWants() {
        lis.reply(LisReply.body(
                "text/xml",
                "<h:error xmlns:h='" + HELD + "' xmlns:i='" + HELD + ":id' code='badIdentifier'>"
                        + "<i:requiredIdentifiers> i:mac\n i:ip Elm</i:requiredIdentifiers></h:error>"));

        assertThat(last(ask(CALLER)).result()).endsWith("it wants these identifiers: mac, ip");
    }

    @Test
    void failsOnWhatIsNoHeldMessage() {
        Map.of(
                        LisReply.status(500), "HTTP status 500",
                        LisReply.status(204), "the document is empty",
                        LisReply.garbage(), "not well-formed",
                        LisReply.disconnect(), "closed the connection",
                        LisReply.body("application/pidf+xml", PIDF), "no HELD message",
                        LisReply.body("text/html", "<!DOCTYPE html><html/>"), "DTD",
                        response("<a>".repeat(64) + "</a>".repeat(64)), "nested deeper")
                .forEach((reply, cause) -> {
                    lis.reply(reply);
                    HeldAnswer answer = ask(Target.thisHost());

                    assertThat(answer.status()).isEqualTo(Status.FAILED);
                    assertThat(last(answer).result()).contains(cause);
                });
    }

    @Test
    void readsAnyEncodingAndPrefix() {
        String document = "<?xml version='1.0' encoding='ISO-8859-1'?><x:locationResponse xmlns:x='" + HELD + "'>"
                + PIDF + "</x:locationResponse>";
        lis.reply(LisReply.body("text/plain", document.getBytes(ISO_8859_1)));

        assertThat(summary(ask(Target.thisHost()))).isEqualTo("Allée Elm");
    }

    @Test
    void everySamplePassesThroughIntact() throws Exception {
        try (Stream<Path> files = Files.list(shared("samples/pidf-lo"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".xml")))
                    .isNotEmpty()
                    .allSatisfy(sample -> {
                        lis.reply(LisReply.location().withPidf(Files.readString(sample)));
                        Location location = ask(CALLER).location().orElseThrow();

                        InputSource passed = new InputSource(
                                new StringReader(location.value().orElseThrow().pidf()));
                        assertThat(dom(passed)
                                        .isEqualNode(dom(
                                                new InputSource(sample.toUri().toString()))))
                                .isTrue();
                    });
        }
    }

    /** As the JDK reads it, which shares no code with our reader or writer. */
    private static org.w3c.dom.Element dom(InputSource source) throws Exception {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(source)
                .getDocumentElement();
    }

    @Test
    void everyKindOfRequestIsSchemaValid() throws Exception {
        Validator validator = SchemaFactory.newDefaultInstance()
                .newSchema(shared("schemas/all.xsd").toFile())
                .newValidator();
        ask(Target.thisHost());
        ask(Target.caller(LOOPBACK));
        Stream.of(Transport.values()).forEach(transport -> ask(caller("2001:db8::1", transport)));
        held.dereference(lis.uri().resolve("/loc/192.0.2.1"), LOCAL, ample()).join();

        assertThat(lis.requests()).hasSize(6);
        for (LisRequest request : lis.requests()) {
            validator.validate(new StreamSource(new StringReader(request.body())));
        }
    }

    @Test
    void locatesOverHttpsAfterLoadingTheTrustAnchors(@TempDir Path directory) {
        try (TestLis secure = TestLis.https("lis.example")) {
            http.modified(Map.of(
                    "trust.files",
                    '"'
                            + secure.certificate()
                                    .writePem(directory.resolve("a.pem"))
                                    .toString()
                            + '"'));
            http.loadTrust().join();
            assertThat(secure.connectionCount()).isZero();
            URI withKey = URI.create(secure.uri() + "?key=secret");

            HeldAnswer answer = held.request(new HeldQuery(withKey, CALLER, LOCAL, Optional.of(LOOPBACK)), ample())
                    .join();

            assertThat(summary(answer)).startsWith("192.0.2.75 Reverse");
            assertThat(answer.steps().toString()).contains("from 127.0.0.1").doesNotContain("secret", "WARNING");
        }
    }

    @Test
    void cancellingClosesTheConnection() {
        lis.reply(LisReply.hang());
        CompletableFuture<HeldAnswer> answer =
                held.request(new HeldQuery(lis.uri(), CALLER, LOCAL, Optional.empty()), ample());
        await().until(() -> lis.requestCount() == 1);

        answer.cancel(false);

        await().until(() -> lis.openConnections() == 0);
    }

    private static Path shared(String path) {
        Path file = Path.of(System.getProperty("lis.shared", ""), path);
        assumeTrue(Files.exists(file), "lis.shared names no directory with " + path);
        return file;
    }
}
