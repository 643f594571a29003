package org.lisdiscovery.locator.internal.source;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.lisdiscovery.api.source.Proximity;
import org.osgi.framework.Constants;

/** A source's service properties, in the order in which sources take precedence. */
public record SourceLabel(String name, Proximity proximity, int ranking) implements Comparable<SourceLabel> {
    private static final Comparator<SourceLabel> PRECEDENCE = Comparator.comparing(SourceLabel::proximity)
            .thenComparing(SourceLabel::ranking, Comparator.reverseOrder())
            .thenComparing(SourceLabel::name);

    /** A source without a name goes by its class; one with a proximity that does not exist comes last. */
    public static SourceLabel of(Object source, Map<String, ?> properties) {
        Object name = properties.get("lis.source.name");
        Object proximity = properties.get("lis.source.proximity");
        String word = (name == null || name.toString().isBlank()
                        ? source.getClass().getName()
                        : name.toString())
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9._-]", "-");
        return new SourceLabel(
                word,
                proximity == null
                        ? Proximity.GATEWAY
                        : Stream.of(Proximity.values())
                                .filter(known -> known.name().equalsIgnoreCase(proximity.toString()))
                                .findFirst()
                                .orElse(Proximity.INTERNET),
                properties.get(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0);
    }

    /** Returns whether this source is among the selected names; if there are none, every source is. */
    boolean isIn(Set<String> selected) {
        return selected.isEmpty() || selected.contains(name);
    }

    @Override
    public int compareTo(SourceLabel other) {
        return PRECEDENCE.compare(this, other);
    }
}
