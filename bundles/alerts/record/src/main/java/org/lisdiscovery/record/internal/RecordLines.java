package org.lisdiscovery.record.internal;

import com.grack.nanojson.JsonStringWriter;
import com.grack.nanojson.JsonWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.spi.CallFacts;
import org.lisdiscovery.spi.DeliveryListener.Delivery;

/** The record's format. It is users' data: within a version, keys may be added, but never changed or removed. */
final class RecordLines {
    private static final int VERSION = 1;

    private RecordLines() {}

    static String call(EmergencyCall call) {
        CallFacts facts = CallFacts.of(call);
        Report report = call.report();
        return begin("emergency-call", call.time())
                .value("id", facts.id())
                .value("test", facts.test())
                .value("callId", facts.callId())
                .value("dialled", facts.dialled())
                .value("caller", facts.caller())
                .value("address", facts.address().orElse(null))
                .value("callback", facts.callback().orElse(null))
                .value("place", facts.place().orElse(null))
                .value("located", facts.located())
                .value("carries", facts.carriesName())
                .value("summary", facts.summary().orElse(null))
                .value(
                        "outcome",
                        report.outcome().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .value("source", report.source().orElse(null))
                .value("millis", report.elapsed().toMillis())
                .end()
                .done();
    }

    static String delivery(Delivery delivery, Instant time) {
        return begin("alert", time)
                .value("id", delivery.call().id())
                .value("callId", delivery.call().callId())
                .value("receiver", delivery.receiver())
                .value("result", delivery.result().label())
                .value("attempts", delivery.attempts())
                .value("cause", delivery.cause().isEmpty() ? null : delivery.cause())
                .end()
                .done();
    }

    /** Returns the line that stands for lines that were lost. */
    static String gap(long lines, Instant time) {
        return begin("gap", time).value("lines", lines).end().done();
    }

    private static JsonStringWriter begin(String event, Instant time) {
        return JsonWriter.string()
                .object()
                .value("version", VERSION)
                .value("event", event)
                .value("time", time.truncatedTo(ChronoUnit.MILLIS).toString());
    }
}
