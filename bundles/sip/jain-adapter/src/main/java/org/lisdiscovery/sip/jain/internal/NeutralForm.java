package org.lisdiscovery.sip.jain.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.sip.header.ContentTypeHeader;
import javax.sip.header.ToHeader;
import javax.sip.message.Request;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.SipRequest;

/** Reads a JAIN-SIP request into the form that is free of any stack. */
final class NeutralForm {
    private NeutralForm() {}

    static SipRequest of(Request request) {
        Set<String> names = new LinkedHashSet<>();
        for (Iterator<?> each = request.getHeaderNames(); each.hasNext(); ) {
            names.add(each.next().toString());
        }
        List<Header> headers = new ArrayList<>();
        for (String name : names) {
            for (Iterator<?> each = request.getHeaders(name); each.hasNext(); ) {
                headers.add(new Header(name, value(each.next())));
            }
        }
        return new SipRequest(request.getMethod(), request.getRequestURI().toString(), headers, body(request));
    }

    /** Returns only what tells an emergency request from another: method, Request-URI and To. */
    static SipRequest addressing(Request request) {
        Object to = request.getHeader(ToHeader.NAME);
        return new SipRequest(
                request.getMethod(),
                request.getRequestURI().toString(),
                to == null ? List.of() : List.of(new Header(ToHeader.NAME, value(to))),
                Optional.empty());
    }

    private static Optional<Body> body(Request request) {
        byte[] bytes = request.getRawContent();
        if (bytes == null || bytes.length == 0) {
            return Optional.empty();
        }
        Object type = request.getHeader(ContentTypeHeader.NAME);
        return Optional.of(new Body(type == null ? "" : value(type), bytes));
    }

    /** The API's only way to a header's text is the whole line. */
    private static String value(Object header) {
        String line = header.toString();
        return line.substring(line.indexOf(':') + 1).strip();
    }
}
