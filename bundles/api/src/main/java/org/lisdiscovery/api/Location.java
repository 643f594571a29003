package org.lisdiscovery.api;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a target is: by value, by reference, or both. Immutable.
 *
 * <p>Whoever holds a location URI can fetch the location (RFC 5985 §6.5.1), so keep both out of logs.
 * {@link #toString()} shows neither.
 */
public final class Location {
    private final @Nullable Value value;
    private final @Nullable Reference reference;

    private Location(@Nullable Value value, @Nullable Reference reference) {
        this.value = value;
        this.reference = reference;
    }

    /** Returns the location made of these forms, or nothing if both are missing. */
    public static Optional<Location> of(Optional<Value> value, Optional<Reference> reference) {
        return value.isEmpty() && reference.isEmpty()
                ? Optional.empty()
                : Optional.of(new Location(value.orElse(null), reference.orElse(null)));
    }

    /** Returns the location itself, if the LIS gave it. */
    public Optional<Value> value() {
        return Optional.ofNullable(value);
    }

    /** Returns the URIs that lead to the location, if the LIS gave any. */
    public Optional<Reference> reference() {
        return Optional.ofNullable(reference);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Location that
                && Objects.equals(value, that.value)
                && Objects.equals(reference, that.reference);
    }

    @Override
    public int hashCode() {
        return Objects.hash(value, reference);
    }

    @Override
    public String toString() {
        return "location by " + (value == null ? "reference" : reference == null ? "value" : "value and reference");
    }

    /**
     * A location by value.
     *
     * @param pidf the PIDF-LO document, with every element and namespace as the LIS sent it; encode it as UTF-8
     * @param summary the street address or the coordinates on one line, for people; empty if neither is recognised
     * @param retainUntil when the document must no longer be kept (RFC 4119 §2.2.2)
     */
    public record Value(String pidf, String summary, Instant retainUntil) {
        @Override
        public String toString() {
            return "PIDF-LO, to be kept until " + retainUntil;
        }
    }

    /**
     * A location by reference.
     *
     * @param uris one or more location URIs, in the order of the LIS
     * @param expires when they stop working (RFC 5985 §6.5.2)
     */
    public record Reference(List<URI> uris, Instant expires) {
        /** Copies the list, which must not be empty. */
        public Reference {
            uris = List.copyOf(uris);
            if (uris.isEmpty()) {
                throw new IllegalArgumentException("a reference needs at least one URI");
            }
        }

        @Override
        public String toString() {
            return uris.size() + " location URIs, valid until " + expires;
        }
    }
}
