package org.lisdiscovery.api;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A named place with a civic address, a shape or both. A location source returns it, and the locator writes the PIDF-LO.
 * Immutable. Even the name can tell where somebody is, so {@link #toString()} shows nothing of it.
 *
 * <pre>{@code
 * Place lab = Place.builder("Lab")
 *         .civic(COUNTRY, "US").civic(A1, "IL").civic(A3, "Springfield")
 *         .civic(RD, "Maple").civic(STS, "Avenue").civic(HNO, "42").civic(FLR, "3")
 *         .shape(new GeoShape.Circle(new GeoShape.Point(39.8, -89.65), 30))
 *         .build();
 * }</pre>
 */
public final class Place {
    /** Keeps the document small enough for an INVITE. */
    private static final int MAX_LENGTH = 500;

    private final String name;
    private final Map<CivicElement, String> civic;
    private final @Nullable GeoShape shape;
    private final String method;

    private Place(Builder builder) {
        name = builder.name;
        civic = Collections.unmodifiableMap(new EnumMap<>(builder.civic));
        shape = builder.shape;
        method = builder.method;
    }

    /**
     * Starts a place.
     *
     * @param name what reports call the place, such as "Head office"; it is not sent with the call
     */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** Returns what reports call the place. */
    public String name() {
        return name;
    }

    /** Returns the elements of the civic address; none if the place has only a shape. */
    public Map<CivicElement, String> civic() {
        return civic;
    }

    /** Returns the position or area, if the place has one. */
    public Optional<GeoShape> shape() {
        return Optional.ofNullable(shape);
    }

    /** Returns how the caller was found to be here, as a {@code method} token of RFC 4119 §2.2.3. */
    public String method() {
        return method;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Place that
                && name.equals(that.name)
                && civic.equals(that.civic)
                && Objects.equals(shape, that.shape)
                && method.equals(that.method);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, civic, shape, method);
    }

    @Override
    public String toString() {
        return "a place";
    }

    /**
     * Collects the parts of a {@link Place}. Text is taken as it is, up to 500 characters, and never as markup. A bad
     * value causes an {@link IllegalArgumentException} that names the part and does not quote the value. Not thread-safe.
     */
    public static final class Builder {
        private final String name;
        private final EnumMap<CivicElement, String> civic = new EnumMap<>(CivicElement.class);
        private @Nullable GeoShape shape;
        private String method = "Wiremap";

        private Builder(String name) {
            this.name = checked("the name", name);
        }

        /** Sets one element of the civic address. A null or blank value, as from an empty column, leaves it out. */
        public Builder civic(CivicElement element, @Nullable String value) {
            if (value == null || value.isBlank()) {
                civic.remove(element);
            } else {
                String text = checked(element.name(), value);
                civic.put(element, element == CivicElement.COUNTRY ? text.toUpperCase(Locale.ROOT) : text);
            }
            return this;
        }

        /** Sets the position or area. */
        public Builder shape(GeoShape shape) {
            this.shape = Objects.requireNonNull(shape, "shape");
            return this;
        }

        /**
         * Sets {@link Place#method()}. The default is {@code Wiremap}, a map of the network; use {@code Manual} for an
         * address that a user has registered.
         */
        public Builder method(String method) {
            this.method = checked("the method", method);
            return this;
        }

        /** Returns the place, which needs a shape or a civic address. An address needs its country. */
        public Place build() {
            if (civic.isEmpty() && shape == null) {
                throw new IllegalArgumentException("a place needs a civic address or a shape");
            }
            if (!civic.isEmpty()
                    && !civic.getOrDefault(CivicElement.COUNTRY, "").matches("[A-Z]{2}")) {
                throw new IllegalArgumentException("a civic address needs COUNTRY as a two-letter code, such as US");
            }
            return new Place(this);
        }

        private static String checked(String part, String text) {
            if (text.isBlank() || text.length() > MAX_LENGTH) {
                throw new IllegalArgumentException(part + " must have 1 to " + MAX_LENGTH + " characters");
            }
            return text.strip();
        }
    }
}
