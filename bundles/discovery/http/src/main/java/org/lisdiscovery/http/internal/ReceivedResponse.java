package org.lisdiscovery.http.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpResponse;
import org.lisdiscovery.http.HttpResult;

/** A complete response, with its headers. */
record ReceivedResponse(HttpResponse head, HttpResult.Response response) {
    int status() {
        return response.status();
    }

    Optional<String> header(String name) {
        return Optional.ofNullable(head.getFirstHeader(name))
                .map(header -> header.getValue().strip());
    }

    List<String> headers(String name) {
        return Stream.of(head.getHeaders(name))
                .map(Header::getValue)
                .map(String::strip)
                .toList();
    }

    @Override
    public String toString() {
        return response.toString();
    }
}
