package org.lisdiscovery.examples.servlet;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.servlet.sip.ServletParseException;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.SipRequest;

/** Translates between a stack's requests and the neutral form. These three methods are all that a stack needs. */
final class ServletRequests {
    private ServletRequests() {}

    static SipRequest neutral(SipServletRequest request) throws IOException {
        List<Header> headers = new ArrayList<>();
        request.getHeaderNames()
                .forEachRemaining(name ->
                        request.getHeaders(name).forEachRemaining(value -> headers.add(new Header(name, value))));
        String type = Objects.requireNonNullElse(request.getContentType(), "");
        Optional<Body> body = Optional.ofNullable(request.getRawContent()).map(bytes -> new Body(type, bytes));
        return new SipRequest(request.getMethod(), request.getRequestURI().toString(), headers, body);
    }

    /** Returns the caller: the packet's source, never an address from a header. */
    static Target source(SipServletRequest request) {
        InetSocketAddress source =
                new InetSocketAddress(request.getInitialRemoteAddr(), request.getInitialRemotePort());
        return Target.caller(
                source, "UDP".equalsIgnoreCase(request.getInitialTransport()) ? Transport.UDP : Transport.TCP);
    }

    static void apply(Amendment amendment, SipServletRequest copy, SipFactory factory)
            throws IOException, ServletParseException {
        if (amendment.requestUri().isPresent()) {
            copy.setRequestURI(factory.createURI(amendment.requestUri().get()));
        }
        amendment.headersToRemove().forEach(copy::removeHeader);
        amendment.headersToAdd().forEach(header -> copy.addHeader(header.name(), header.value()));
        if (amendment.body().isPresent()) {
            // The body is copied as bytes. As text it would be encoded again, which damages a binary part.
            copy.setContent(
                    amendment.body().get().bytes(), amendment.body().get().contentType());
        }
    }
}
