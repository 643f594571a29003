package org.lisdiscovery.alerts.internal;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.spi.CallFacts;

/** Made-up calls and settings. */
final class Calls {
    static final String ADDRESS = "42 Maple Avenue, floor 3, room 301, Springfield, IL, US";

    private Calls() {}

    static CallFacts numbered(int number) {
        return of("" + number, false, "911", "sip:2041@pbx.example", Carries.LOCATED, ADDRESS);
    }

    /** Returns a call that is at the place Lab if it carries a found location. */
    static CallFacts of(String id, boolean test, String dialled, String caller, Carries carries, String summary) {
        Optional<String> place = Optional.of("Lab").filter(name -> carries == Carries.LOCATED);
        return new CallFacts(
                id,
                Instant.parse("2026-01-05T09:30:00Z"),
                test,
                "call-" + id,
                dialled,
                caller,
                Optional.of("10.1.3.7"),
                place.map(name -> "+12175550103"),
                place,
                carries == Carries.LOCATED || carries == Carries.OWN,
                carries,
                Optional.of(summary).filter(text -> !text.isEmpty()));
    }

    static Configured<AlertSettings> configured(Map<String, String> keys) {
        Configured<AlertSettings> configured =
                new Configured<>(AlertsConfig.PID, AlertsConfig.class, AlertSettings::of);
        configured.update(keys);
        return configured;
    }
}
