package org.lisdiscovery.api.sip;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bytes of a message body, with their type. Immutable. */
public final class Body {
    private final String contentType;
    private final byte[] bytes;

    /**
     * Creates a body from a copy of {@code bytes}.
     *
     * @param contentType the whole value of Content-Type, with its parameters; empty if the message has none
     */
    public Body(String contentType, byte[] bytes) {
        this.contentType = contentType;
        this.bytes = bytes.clone();
    }

    /** Returns the whole value of Content-Type. */
    public String contentType() {
        return contentType;
    }

    /** Returns a copy of the bytes. Their number is the Content-Length. */
    public byte[] bytes() {
        return bytes.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Body that && contentType.equals(that.contentType) && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return 31 * contentType.hashCode() + Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return bytes.length + " bytes of " + contentType;
    }
}
