package org.lisdiscovery.embedded.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The keys of one PID. As in Configuration Admin, their case makes no difference. */
public final class PidConfig {
    private final Map<String, Setting> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> warnings = new ArrayList<>();

    public Map<String, String> values() {
        Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        settings.forEach((key, setting) -> values.put(key, setting.value()));
        return Collections.unmodifiableMap(values);
    }

    void put(Setting setting) {
        settings.put(setting.key(), setting);
    }

    Optional<String> origin(String key) {
        return Optional.ofNullable(settings.get(key)).map(Setting::origin);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
