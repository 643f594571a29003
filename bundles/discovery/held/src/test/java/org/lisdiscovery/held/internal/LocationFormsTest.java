package org.lisdiscovery.held.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldAnswer.Status;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.LisRequest;

class LocationFormsTest extends HeldFixture {
    @Test
    void takesEitherFormAlone() {
        lis.replyOnce(
                LisReply.location().valueOnly(),
                LisReply.location().referenceOnly(),
                response("<presence xmlns='urn:ietf:params:xml:ns:pidf'/>"));

        assertThat(last(ask(CALLER)).result()).isEqualTo("location by value");
        assertThat(last(ask(CALLER)).result()).isEqualTo("location by reference");
        assertThat(ask(Target.thisHost()).status()).isEqualTo(Status.NO_LOCATION);
    }

    @Test
    void keepsOnlyUrisThatAreSafeInAHeader() {
        String[] good = {
            "https://ls.example.com:9768/a?b=c,d;e",
            "HTTP://[2001:db8::1]/a",
            "sip:9769+357yc6s64@ls.example.com;transport=tls",
            "sips:a@[2001:db8::1]:5061",
            "pres:a@example.com"
        };
        String[] bad = {
            "https://ls.example/secret\r\nRoute: <sip:evil.example>",
            "https://ls.example/secret>,<https://evil.example",
            "https://ls.example/secret\"",
            "https://ls.example/secret\u2028x",
            "https://ls.example/sécret",
            "https://ls.example/%zz",
            "https://ls.example/" + "x".repeat(2048),
            "https://user:secret@ls.example/",
            "https:secret",
            "sip:secret%0d%0aVia@ls.example",
            "sip:secret@ls.example?Route=evil",
            "sip:secret@",
            "sip:secret@ls.example:port",
            "cid:secret@ls.example",
            "geo:40,-74",
            "file:///secret",
            "/secret",
            "",
            lis.uri().toString()
        };

        lis.reply(LisReply.location().withLocationUris(good));
        assertThat(reference(ask(CALLER)).orElseThrow().uris())
                .map(URI::toString)
                .containsExactly(good);
        for (String uri : bad) {
            lis.reply(LisReply.location().withLocationUris(uri, good[0]));
            HeldAnswer answer = ask(CALLER);

            assertThat(reference(answer).orElseThrow().uris()).as(uri).containsExactly(URI.create(good[0]));
            assertThat(results(answer, Step.Status.SKIPPED))
                    .singleElement()
                    .asString()
                    .startsWith("1 of 2");
        }
    }

    @Test
    void dropsExpiredUrisWithAStep() {
        LisReply expired = LisReply.location().expiringIn(Duration.ofMinutes(-1));
        lis.replyOnce(expired, expired.referenceOnly());

        HeldAnswer answer = ask(CALLER);

        assertThat(last(answer).result()).isEqualTo("location by value");
        assertThat(results(answer, Step.Status.SKIPPED))
                .singleElement()
                .asString()
                .contains("expired");
        assertThat(ask(CALLER).status()).isEqualTo(Status.NO_LOCATION);
    }

    @Test
    void readsAnExpiryWithAnOffsetAndForgivesAMissingOne() {
        String uri = "<locationURI>\n https://ls.example/a\n </locationURI></locationUriSet>";
        lis.replyOnce(
                response("<locationUriSet expires='2999-01-01T02:00:00+02:00'>" + uri),
                response("<locationUriSet>" + uri));

        assertThat(reference(ask(Target.thisHost())).orElseThrow().expires()).isEqualTo("2999-01-01T00:00:00Z");
        HeldAnswer undated = ask(Target.thisHost());
        assertThat(reference(undated).orElseThrow().expires())
                .isBetween(Instant.now(), Instant.now().plusSeconds(300));
        assertThat(results(undated, Step.Status.WARNING)).hasSize(1);
    }

    @Test
    void usesAnOldLocationAndSaysSo() {
        lis.reply(LisReply.location()
                .withPidf(PIDF.replace("</tuple>", "<timestamp>2001-01-01T00:00:00Z</timestamp></tuple>")));

        HeldAnswer answer = ask(CALLER);

        assertThat(answer.location().flatMap(Location::value).orElseThrow().retainUntil())
                .isEqualTo("2001-01-02T00:00:00Z");
        assertThat(results(answer, Step.Status.WARNING))
                .containsExactly(
                        "the location dates from 2001-01-01T00:00:00Z; it is used",
                        "its retention time ended at 2001-01-02T00:00:00Z; it is used, not kept");
    }

    @Test
    void takesTheSipRouteForSos() {
        String routing =
                PIDF + "<routingInformation xmlns='" + HELD + ":ri'><service defaultRoute='yes' serviceUri='%s'>"
                        + "<dest>xmpp:secret@example.com</dest><dest>sip:a@b&gt;;x</dest><dest> sips:secret@example.com </dest>"
                        + "</service></routingInformation>";
        lis.replyOnce(
                response(routing.formatted("URN:service:sos")), response(routing.formatted("urn:service:counseling")));

        HeldAnswer answer = ask(Target.thisHost());

        assertThat(answer.route())
                .contains(new Route("urn:service:sos", URI.create("sips:secret@example.com"), "lis-default"));
        assertThat(results(answer, Step.Status.WARNING))
                .singleElement()
                .asString()
                .contains("default");
        assertThat(ask(Target.thisHost()).route()).isEmpty();
    }

    @Test
    void dereferencesWithoutIdentityAndShowsOnlyTheServer() {
        URI uri = reference(ask(CALLER)).orElseThrow().uris().get(0);

        HeldAnswer answer = held.dereference(uri, LOCAL, ample()).join();

        assertThat(summary(answer)).startsWith("192.0.2.75 Reverse");
        assertThat(answer.steps().toString()).doesNotContain("192.0.2.75", "/loc");
        assertThat(lis.requests().get(1).body()).doesNotContain("device", "RoutingInformation", "locationURI");
    }

    @Test
    void fetchesABarePidfFromAServerThatTakesNoPost() {
        lis.replyOnce(LisReply.status(405));

        HeldAnswer answer = held.dereference(lis.uri().resolve("/loc/192.0.2.1"), LOCAL, ample())
                .join();

        assertThat(summary(answer)).startsWith("192.0.2.1 Reverse");
        assertThat(lis.requests()).extracting(LisRequest::method).containsExactly("POST", "GET");
    }

    @Test
    void guardsADereferenceEvenForTheOperatorsLis() {
        for (URI uri : new URI[] {lis.uri().resolve("/loc/secret"), URI.create("sip:secret@ls.example")}) {
            HeldAnswer answer = held.dereference(uri, new Reach(Scope.PUBLIC, true), ample())
                    .join();

            assertThat(answer.status()).isEqualTo(Status.FAILED);
            assertThat(answer.steps().toString()).doesNotContain("secret");
        }
        assertThat(lis.connectionCount()).isZero();
    }

    private static Optional<Location.Reference> reference(HeldAnswer answer) {
        return answer.location().flatMap(Location::reference);
    }
}
