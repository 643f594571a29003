package org.lisdiscovery.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.httpserver.Access;
import org.lisdiscovery.spi.PhoneSurvey;
import org.lisdiscovery.testkit.LisReply;

class ApiTest extends WebFixture {
    @Test
    void locatesACallerByAddressPortAndTransport() {
        JsonObject report = json(send(withToken("/api/v1/locate?address=" + CALLER + "&port=5062&transport=TCP")));

        assertThat(report).containsEntry("outcome", "located").containsEntry("domain", ZONE);
        assertThat(report.getString("summary")).contains(CALLER);
        assertThat(lis.requests().get(0).body()).contains("<tcpport>5062</tcpport>");
    }

    @Test
    void locatesThisHostIfNoAddressIsGiven() {
        assertThat(json(send(withToken("/api/v1/locate"))))
                .containsEntry("outcome", "located")
                .containsEntry("source", "static");
    }

    @Test
    void discoverAsksNoLis() {
        assertThat(json(send(withToken("/api/v1/discover?deadline=30000&address=" + CALLER))))
                .containsEntry("outcome", "found")
                .containsEntry("lis", lis.uri().toString());
        assertThat(lis.requestCount()).isZero();
    }

    @Test
    void aLookupThatFindsNothingIsStillAReport() {
        lis.reply(LisReply.hang());
        HttpResponse<String> response = send(withToken("/api/v1/locate?deadline=20&address=" + CALLER));

        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(json(response)).containsEntry("outcome", "timed-out");
    }

    @Test
    void aBadQuestionIsNotTakenForAnother() throws IOException {
        Map.of(
                        "address=",
                        "address: '' is not an IP address",
                        "address=localhost",
                        "address: 'localhost' is not an IP address",
                        "adress=" + CALLER,
                        "'adress' is not a parameter",
                        "address=::1&address=" + CALLER,
                        "address is given more than once",
                        "port=5060",
                        "port needs an address",
                        "address=::1&transport=tcp",
                        "transport needs a port",
                        "address=::1&port=65536",
                        "port: '65536' is not a number from 1 to 65535",
                        "address=::1&port=1&transport=%22x",
                        "transport: '\"x' is not one of",
                        "deadline=-1",
                        "deadline: '-1' is not a number")
                .forEach((query, cause) -> {
                    HttpResponse<String> response = send(withToken("/api/v1/locate?" + query));
                    assertThat(response.statusCode()).isEqualTo(400);
                    assertThat(json(response).getString("message")).startsWith(cause);
                });
        assertThat(sendRaw("GET /api/v1/locate?address=%z HTTP/1.0\r\nAuthorization: Bearer " + TOKEN + "\r\n\r\n"))
                .contains(" 400 ", "bad-request");
        assertThat(lis.requestCount()).isZero();
    }

    @Test
    void wrongRoutesAndMethodsAreExplained() {
        assertThat(json(send(withToken("/api/v1/nothing")))).containsEntry("error", "not-found");
        HttpResponse<String> response = send(withToken("/held"));
        assertThat(response.statusCode()).isEqualTo(405);
        assertThat(response.headers().firstValue("Allow")).hasValue("POST");
    }

    @Test
    void healthIsOneWordAndFailsOnlyWhenCritical() {
        assertThat(json(send(anonymous("/health")))).isEqualTo(Map.of("health", "ok"));
        recordCall();
        assertThat(json(send(anonymous("/health")))).isEqualTo(Map.of("health", "warning"));
        assertThat(send(anonymous("/health").method("HEAD", HttpRequest.BodyPublishers.noBody()))
                        .statusCode())
                .isEqualTo(200);

        status.unbindLocator(locator);
        locatorRuns = false;
        assertThat(send(anonymous("/health")).statusCode()).isEqualTo(503);
        assertThat(json(send(withToken("/api/v1/locate")))).containsEntry("message", "the locator is not running");
    }

    @Test
    void theStatusNamesCallersAndTheMetricsDoNot() {
        recordCall();

        assertThat(json(send(withToken("/api/v1/status"))).getArray("calls").getObject(0))
                .containsEntry("caller", CALLER)
                .containsEntry("callId", "</td>\"")
                .containsEntry("carries", "none")
                .containsEntry("millis", 12.0);
        HttpResponse<String> metrics = send(anonymous("/metrics"));
        assertThat(metrics.headers().firstValue("Content-Type").orElseThrow())
                .startsWith("text/plain")
                .contains("version=0.0.4");
        assertThat(metrics.body()).isEqualTo(status.metrics()).doesNotContain(CALLER);
    }

    @Test
    void theOpenApiFileHasEveryRouteWithItsAccess() {
        JsonObject paths = json(send(anonymous("/api/v1/openapi.json"))).getObject("paths");
        List<String> described = new ArrayList<>();
        for (String path : paths.keySet()) {
            paths.getObject(path).forEach((method, operation) -> {
                if (operation instanceof JsonObject details) {
                    JsonArray security = details.getArray("security", null);
                    Access access = security == null ? Access.TOKEN : security.isEmpty() ? Access.OPEN : Access.METRICS;
                    described.add(method.toUpperCase(Locale.ROOT) + " " + path + " " + access);
                }
            });
        }
        assertThat(web.routes())
                .filteredOn(route -> !route.path().startsWith("/assets/"))
                .extracting(route -> route.method() + " " + route.path() + " " + route.access())
                .containsExactlyInAnyOrderElementsOf(described);
    }

    @Test
    void theOpenApiFileHasEveryParameterKeyAndWord() {
        recordCall();
        lis.route(URI.create("sip:psap@example.com"));
        status.addDirectory(new Rooms());
        status.bindSurvey(ApiTest::twoUnlocatedPhones);
        locator.addAddressSource(inquiry -> List.of(), Map.of("lis.source.name", "acme"));
        JsonObject components = json(send(anonymous("/api/v1/openapi.json"))).getObject("components");
        JsonObject schemas = components.getObject("schemas");

        Map.of(
                        "/api/v1/locate?address=" + CALLER,
                        "Report",
                        "/api/v1/status",
                        "Status",
                        "/api/v1/places",
                        "Places",
                        "/api/v1/phones",
                        "Phones",
                        "/health",
                        "Health",
                        "/x",
                        "Error")
                .forEach((path, name) -> assertFits(json(send(withToken(path))), schemas.getObject(name), schemas));
        assertThat(json(send(withToken("/api/v1/locate?x")))
                        .getString("message")
                        .replaceFirst(".*use ", "")
                        .split(", "))
                .containsExactlyInAnyOrderElementsOf(
                        components.getObject("parameters").keySet());
        assertThat(schemas.getObject("Outcome").getArray("enum"))
                .isEqualTo(Stream.of(Outcome.values())
                        .map(outcome -> outcome.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .toList());
    }

    private static void assertFits(Object value, JsonObject given, JsonObject schemas) {
        JsonObject schema =
                given.has("$ref") ? schemas.getObject(given.getString("$ref").replaceFirst(".*/", "")) : given;
        String types = schema.get("type").toString();
        if (value instanceof JsonObject object) {
            JsonObject properties = schema.getObject("properties");
            assertThat(object.keySet()).containsExactlyInAnyOrderElementsOf(properties.keySet());
            object.forEach((key, member) -> assertFits(member, properties.getObject(key), schemas));
        } else if (value instanceof JsonArray array) {
            assertThat(array).as("an example of %s", schema).isNotEmpty();
            array.forEach(item -> assertFits(item, schema.getObject("items"), schemas));
        } else if (value instanceof Number) {
            assertThat(types).containsAnyOf("integer", "number");
        } else if (schema.has("enum")) {
            assertThat(schema.getArray("enum")).contains(value);
        } else {
            assertThat(types).contains(value == null ? "null" : value instanceof Boolean ? "boolean" : "string");
        }
    }

    @Test
    void phonesAreTextThatNeedsTheTokenAndMetricsOnlyCountThem() {
        assertThat(json(send(withToken("/api/v1/phones"))).getBoolean("enabled"))
                .isFalse();
        status.bindSurvey(ApiTest::twoUnlocatedPhones);

        JsonObject list = json(send(withToken("/api/v1/phones?limit=1")));

        assertThat(list.getBoolean("more")).isTrue();
        assertThat(list.getString("summary")).contains("2 of 9", "cut short after 1", "no room");
        assertThat(list.getArray("phones").getObject(0).getString("userAgent")).matches("\"}\\P{Cc}*\\[2J");
        assertThat(send(anonymous("/api/v1/phones")).statusCode()).isEqualTo(401);
        assertThat(status.metrics())
                .contains("lis_registered_phones{carries=\"none\"} 2.0", "lis_registered_phones_incomplete 1.0")
                .doesNotContain("2041", "10.1.7.23");
    }

    private static Optional<PhoneSurvey.Census> twoUnlocatedPhones(int limit) {
        PhoneSurvey.UnlocatedPhone phone = new PhoneSurvey.UnlocatedPhone(
                "sip:2041@pbx.example",
                Optional.of("10.1.7.23"),
                "\"}\u001b[2J",
                Instant.EPOCH,
                EmergencyCall.Carries.NONE,
                "No place has its address.",
                Optional.of(new PhoneSurvey.RowToAdd("name,networks", "Phone,10.1.7.23")));
        return Optional.of(new PhoneSurvey.Census(
                6, 0, 2, 1, true, Stream.of(phone, phone).limit(limit).toList()));
    }

    @Test
    void placesComeInPages() {
        status.addDirectory(new Rooms());

        JsonObject first = json(send(withToken("/api/v1/places?limit=2")))
                .getArray("directories")
                .getObject(0);
        JsonObject last = json(send(withToken("/api/v1/places?limit=2&offset=1&search=Room")))
                .getArray("directories")
                .getObject(0);

        assertThat(first).containsEntry("more", true).containsEntry("rows", 3);
        assertThat(first.getArray("places")).hasSize(2);
        assertThat(last).containsEntry("more", false);
        assertThat(last.getArray("places").getObject(1)).containsEntry("name", "Room \"4\"");
        assertThat(send(withToken("/api/v1/places?limit=1001")).statusCode()).isEqualTo(400);
    }

    @Test
    void aTrialsDetailsReachTheSourceAndItsAnswerIsValidPidf() {
        List<Target> asked = new ArrayList<>();
        Place.Builder lab = Place.builder("Lab").shape(new GeoShape.Circle(new GeoShape.Point(39.8, -89.65), 30));
        Stream.of(CivicElement.values()).forEach(element -> lab.civic(element, "<&>"));
        lab.civic(CivicElement.COUNTRY, "US");
        locator.addLocationSource(
                (caller, inquiry) -> {
                    asked.add(caller);
                    inquiry.note("row 3", Step.Status.OK, "access point");
                    return List.of(lab.build());
                },
                Map.of("lis.source.name", "places"));

        JsonObject report = json(send(
                withToken("/api/v1/locate?user=2041&bssid=0200.00AA.0101&switch-port=02-00-00-BB-00-01/Gi1/0/7&address="
                        + CALLER)));

        assertThat(report)
                .containsEntry("source", "places")
                .containsEntry("place", "Lab")
                .containsEntry("match", "row 3: access point");
        assertThat(asked.get(0).user().orElseThrow().verified()).isTrue();
        assertThat(asked.get(0).accessPoint()).contains(MacAddress.parse("020000aa0101"));
        assertThat(asked.get(0).switchPort()).contains(new Target.SwitchPort("02:00:00:bb:00:01", "Gi1/0/7"));
        // This checks the document against the schemas.
        assertThat(heldAboutCaller("")).contains("Circle", "civicAddress");
        assertThat(json(send(withToken("/api/v1/locate?bssid=020000aa0101"))).getString("message"))
                .startsWith("bssid: needs the phone's IP address");
    }

    private static final class Rooms implements PlaceDirectory {
        @Override
        public Overview overview() {
            return new Overview("places", "p.csv", Optional.of(Instant.EPOCH), 3, List.of("fault"), List.of("odd"));
        }

        @Override
        public List<Listing> list(String search, int offset, int limit) {
            return Stream.of(2, 3, 4)
                    .map(row -> new Listing(row, "Room \"" + row + "\"", "hq", List.of("user " + row), "US"))
                    .skip(offset)
                    .limit(limit)
                    .toList();
        }
    }

    private void recordCall() {
        Report report = Report.builder(Target.caller(IpAddresses.parse(CALLER)), Outcome.NOT_FOUND)
                .elapsed(Duration.ofMillis(12))
                .build();
        recorder.handled(
                new EmergencyCall(Instant.now(), "</td>\"", "911", false, "", EmergencyCall.Carries.NONE, report));
    }
}
