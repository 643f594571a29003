package org.lisdiscovery.httpserver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A response. The body is sent as UTF-8, and the charset is added to the media type. The body may be a location, so
 * {@link #toString()} leaves it out.
 */
public record WebResponse(int status, String mediaType, String body, List<Map.Entry<String, String>> headers) {
    public static final String JSON = "application/json";

    public static WebResponse ok(String mediaType, String body) {
        return of(200, mediaType, body);
    }

    public static WebResponse of(int status, String mediaType, String body) {
        return new WebResponse(status, mediaType, body, List.of());
    }

    public WebResponse with(String name, String value) {
        List<Map.Entry<String, String>> more = new ArrayList<>(headers);
        more.add(Map.entry(name, value));
        return new WebResponse(status, mediaType, body, List.copyOf(more));
    }

    @Override
    public String toString() {
        return status + " " + mediaType;
    }
}
