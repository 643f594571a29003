package org.lisdiscovery.api;

import java.net.URI;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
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

    private static final int MAX_RECIPIENTS = 20;
    private static final Pattern SEPARATORS = Pattern.compile("[ ().-]");
    private static final Pattern NUMBER = Pattern.compile("\\+?[0-9]{2,15}");

    /** Without its separators, a spreadsheet's 2041.0 or the trunk prefix in +44 (0)20 would be another number. */
    private static final Pattern MISLEADING = Pattern.compile("[0-9]+\\.[0-9]+|\\+.*\\(0\\).*");

    /** The unreserved characters of RFC 3986 §2.3. */
    private static final Pattern LOCATION_ID = Pattern.compile("[A-Za-z0-9._~-]{1,128}");

    private static final Pattern MAILBOX = Pattern.compile("[A-Za-z0-9._'+=-]+@[A-Za-z0-9.-]+");

    private final String name;
    private final Map<CivicElement, String> civic;
    private final @Nullable GeoShape shape;
    private final String method;
    private final @Nullable String site;
    private final @Nullable String callback;
    private final @Nullable String locationId;
    private final List<URI> recipients;

    private Place(Builder builder) {
        name = builder.name;
        civic = Collections.unmodifiableMap(new EnumMap<>(builder.civic));
        shape = builder.shape;
        method = builder.method;
        site = builder.site;
        callback = builder.callback;
        locationId = builder.locationId;
        recipients = builder.recipients;
    }

    /**
     * Starts a place.
     *
     * @param name what reports call the place, such as "Head office"; it is not sent with the call
     */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** Returns a builder that starts as a copy of this place. */
    public Builder toBuilder() {
        Builder copy = new Builder(name);
        copy.civic.putAll(civic);
        copy.shape = shape;
        copy.method = method;
        copy.site = site;
        copy.callback = callback;
        copy.locationId = locationId;
        copy.recipients = recipients;
        return copy;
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

    /** Returns the name of the premises that the place shares with others. It is not sent with the call. */
    public Optional<String> site() {
        return Optional.ofNullable(site);
    }

    /** Returns the telephone number that reaches the place: digits, with or without a leading {@code +}. */
    public Optional<String> callback() {
        return Optional.ofNullable(callback);
    }

    /** Returns the carrier's id for the place. It needs no escaping in a URI or a SIP header. */
    public Optional<String> locationId() {
        return Optional.ofNullable(locationId);
    }

    /** Returns who is told of an emergency call from the place, as http, https or mailto URIs. They may hold secrets. */
    public List<URI> recipients() {
        return recipients;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Place that
                && name.equals(that.name)
                && civic.equals(that.civic)
                && Objects.equals(shape, that.shape)
                && method.equals(that.method)
                && Objects.equals(site, that.site)
                && Objects.equals(callback, that.callback)
                && Objects.equals(locationId, that.locationId)
                && recipients.equals(that.recipients);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, civic, shape, method, site, callback, locationId, recipients);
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
        private @Nullable String site;
        private @Nullable String callback;
        private @Nullable String locationId;
        private List<URI> recipients = List.of();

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

        /** Sets {@link Place#site()}. A null or blank value leaves it out. */
        public Builder site(@Nullable String name) {
            site = name == null || name.isBlank() ? null : checked("the site", name);
            return this;
        }

        /**
         * Sets {@link Place#callback()}. Spaces, brackets, dots and hyphens are dropped. A null or blank value leaves it
         * out.
         */
        public Builder callback(@Nullable String number) {
            String text = number == null ? "" : number.strip();
            String digits = SEPARATORS.matcher(text).replaceAll("");
            if (!text.isEmpty()
                    && (!NUMBER.matcher(digits).matches()
                            || MISLEADING.matcher(text).matches())) {
                throw new IllegalArgumentException(
                        "the callback must be a number of 2 to 15 digits, such as +12175550100");
            }
            callback = text.isEmpty() ? null : digits;
            return this;
        }

        /** Sets {@link Place#locationId()}. A null or blank value leaves it out. */
        public Builder locationId(@Nullable String id) {
            String text = id == null ? "" : id.strip();
            if (!text.isEmpty() && !LOCATION_ID.matcher(text).matches()) {
                throw new IllegalArgumentException("the location id must be up to 128 letters, digits and . _ ~ -");
            }
            locationId = text.isEmpty() ? null : text;
            return this;
        }

        /** Sets {@link Place#recipients()}: up to 20 URIs. A mailto URI names one mailbox and nothing else. */
        public Builder recipients(List<URI> uris) {
            List<URI> copy = List.copyOf(uris);
            if (copy.size() > MAX_RECIPIENTS || !copy.stream().allMatch(Builder::isRecipient)) {
                throw new IllegalArgumentException("the recipients must be up to " + MAX_RECIPIENTS
                        + " URLs such as https://chat.example/hook or mailto:desk@example.com");
            }
            recipients = copy;
            return this;
        }

        private static boolean isRecipient(URI uri) {
            return switch (String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT)) {
                case "http", "https" -> uri.getHost() != null;
                case "mailto" -> MAILBOX.matcher(uri.getSchemeSpecificPart()).matches();
                default -> false;
            };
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
