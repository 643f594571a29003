package org.lisdiscovery.record.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.spi.CallFacts;
import org.lisdiscovery.spi.DeliveryListener.Delivery;
import org.lisdiscovery.spi.DeliveryListener.Result;

/** Users keep lines of version 1 for good. Never edit the expected lines: keys may only be added to the code. */
class RecordLinesTest {
    private static final Instant TIME = Instant.parse("2026-01-05T09:30:00.123456Z");
    private static final Target PHONE = Target.caller(IpAddresses.parse("10.1.3.7"));

    @Test
    void aCallKeepsTheKeysOfVersionOne() throws JsonParserException {
        Place lab = Place.builder("Lab\n\"2\"")
                .civic(CivicElement.COUNTRY, "US")
                .callback("+12175550103")
                .build();
        Location.Value value = new Location.Value("<presence/>", "42 Maple Avenue", TIME);
        Report report = Report.builder(PHONE, Outcome.LOCATED)
                .place(lab, "places")
                .location(Location.of(Optional.of(value), Optional.empty()).orElseThrow())
                .elapsed(Duration.ofMillis(3))
                .build();

        assertHas(RecordLines.call(call(Carries.LOCATED, report)), """
                {"version": 1, "event": "emergency-call", "time": "2026-01-05T09:30:00.123Z", "test": false,
                 "callId": "a84b4c76", "dialled": "911", "caller": "sip:2041@pbx.example", "address": "10.1.3.7",
                 "callback": "+12175550103", "place": "Lab\\n\\"2\\"", "located": true, "carries": "located",
                 "summary": "42 Maple Avenue", "outcome": "located", "source": "places", "millis": 3}""");
    }

    @Test
    void anUnlocatedCallItsAlertAndAGapKeepTheKeysOfVersionOne() throws JsonParserException {
        EmergencyCall call =
                call(Carries.NONE, Report.builder(PHONE, Outcome.NOT_FOUND).build());
        CallFacts facts = CallFacts.of(call);
        Delivery delivery = new Delivery(facts, "mailto:desk@example.com", Result.FAILED, 2, "it answered 550");

        assertHas(RecordLines.call(call), """
                {"id": "%s", "callback": null, "place": null, "located": false, "carries": "none", "summary": null,
                 "outcome": "not-found", "source": null}""".formatted(facts.id()));
        assertHas(RecordLines.delivery(delivery, TIME), """
                {"version": 1, "event": "alert", "time": "2026-01-05T09:30:00.123Z", "id": "%s", "callId": "a84b4c76",
                 "receiver": "mailto:desk@example.com", "result": "failed", "attempts": 2,
                 "cause": "it answered 550"}""".formatted(facts.id()));
        assertHas(RecordLines.gap(7, TIME), """
                {"version": 1, "event": "gap", "time": "2026-01-05T09:30:00.123Z", "lines": 7}""");
    }

    private static EmergencyCall call(Carries carries, Report report) {
        return new EmergencyCall(TIME, "a84b4c76", "911", false, "sip:2041@pbx.example", carries, report);
    }

    private static void assertHas(String line, String expected) throws JsonParserException {
        assertThat(line).hasLineCount(1);
        assertThat(JsonParser.object().from(line))
                .containsAllEntriesOf(JsonParser.object().from(expected));
    }
}
