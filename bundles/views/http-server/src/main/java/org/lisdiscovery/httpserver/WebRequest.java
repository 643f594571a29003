package org.lisdiscovery.httpserver;

import jakarta.servlet.http.HttpServletRequest;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.common.net.IpAddresses;

/** A request that has been read to its end. */
public final class WebRequest {
    private static final Pattern ZONE = Pattern.compile("%[^\\]]*");
    private static final Pattern QUALITY = Pattern.compile(";\\s*[qQ]=([01](?:\\.\\d{1,3})?)");

    private final String method;
    private final String path;
    private final String query;
    private final Map<String, String> headers = new HashMap<>();
    private final InetSocketAddress peer;
    private final boolean secure;
    private final byte[] body;
    private final Executor executor;

    WebRequest(HttpServletRequest request, String path, byte[] body, Executor executor) {
        this.method = request.getMethod();
        this.path = path;
        this.query = Objects.requireNonNullElse(request.getQueryString(), "");
        // The zone of a link-local address is left out.
        String address = ZONE.matcher(request.getRemoteAddr()).replaceFirst("");
        this.peer = new InetSocketAddress(IpAddresses.parse(address), request.getRemotePort());
        this.secure = request.isSecure();
        this.body = body;
        this.executor = executor;
        for (String name : Collections.list(request.getHeaderNames())) {
            headers.put(name.toLowerCase(Locale.ROOT), String.join(",", Collections.list(request.getHeaders(name))));
        }
    }

    public String method() {
        return method;
    }

    String path() {
        return path;
    }

    /** Returns the other end of the connection. No header changes it. */
    public InetSocketAddress peer() {
        return peer;
    }

    public boolean isSecure() {
        return secure;
    }

    public String lastSegment() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Returns the header of that lower-case name, its lines joined by commas; empty if it is missing. */
    public String header(String name) {
        return headers.getOrDefault(name, "");
    }

    public boolean isConditional() {
        return headers.keySet().stream().anyMatch(name -> name.startsWith("if-"));
    }

    /** Returns the type of the body, in lower case and without parameters. */
    public String mediaType() {
        return withoutParameters(header("content-type"));
    }

    /** Returns the quality that Accept gives to exactly this media range, or 0 if it does not list it. */
    public double quality(String mediaRange) {
        return Stream.of(header("accept").split(",", -1))
                .filter(item -> withoutParameters(item).equals(mediaRange))
                .findFirst()
                .map(QUALITY::matcher)
                .map(quality -> quality.find() ? Double.parseDouble(quality.group(1)) : 1)
                .orElse(0.0);
    }

    public byte[] body() {
        return body;
    }

    /** Returns the servlet container's executor, for work that must stay off the threads that serve calls. */
    public Executor executor() {
        return executor;
    }

    /**
     * Returns the query's parameters. An unknown one is refused, since ignoring a misspelling would change the request.
     */
    public Map<String, String> parameters(List<String> known) {
        Map<String, String> parameters = new HashMap<>();
        for (String pair : query.isEmpty() ? new String[0] : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            String name = decode(parts[0]);
            if (!known.contains(name)) {
                throw HttpError.badRequest("'" + name + "' is not a parameter: use " + String.join(", ", known));
            }
            if (parameters.put(name, parts.length == 2 ? decode(parts[1]) : "") != null) {
                throw HttpError.badRequest(name + " is given more than once");
            }
        }
        return parameters;
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw HttpError.badRequest("the query has a % that is not followed by two hexadecimal digits");
        }
    }

    private static String withoutParameters(String type) {
        return type.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }
}
