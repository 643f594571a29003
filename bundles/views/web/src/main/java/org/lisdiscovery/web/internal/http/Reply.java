package org.lisdiscovery.web.internal.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A response, to be sent as UTF-8, which is added to its media type. Its body may be a location, so {@link #toString()} leaves it out. */
public record Reply(int status, String mediaType, String body, List<Map.Entry<String, String>> headers) {
    public static final String JSON = "application/json";

    public static Reply ok(String mediaType, String body) {
        return of(200, mediaType, body);
    }

    public static Reply of(int status, String mediaType, String body) {
        return new Reply(status, mediaType, body, List.of());
    }

    Reply with(String name, String value) {
        List<Map.Entry<String, String>> more = new ArrayList<>(headers);
        more.add(Map.entry(name, value));
        return new Reply(status, mediaType, body, List.copyOf(more));
    }

    @Override
    public String toString() {
        return status + " " + mediaType;
    }
}
