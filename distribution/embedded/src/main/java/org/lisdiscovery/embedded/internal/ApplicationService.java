package org.lisdiscovery.embedded.internal;

import java.util.Map;
import java.util.Objects;
import org.lisdiscovery.api.source.LisSource;

/** An object of the application, to be registered as a service. */
public record ApplicationService(Class<?> type, Object instance, Map<String, ?> properties) {
    public static final String SOURCE_NAME = LisSource.PREFIX_ + "name";
    public static final String SOURCE_PROXIMITY = LisSource.PREFIX_ + "proximity";

    public ApplicationService {
        Objects.requireNonNull(instance, "service");
    }
}
