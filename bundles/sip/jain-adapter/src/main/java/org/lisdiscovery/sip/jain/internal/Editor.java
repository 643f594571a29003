package org.lisdiscovery.sip.jain.internal;

import java.text.ParseException;
import java.util.List;
import java.util.Optional;
import javax.sip.PeerUnavailableException;
import javax.sip.SipFactory;
import javax.sip.address.AddressFactory;
import javax.sip.header.ContentTypeHeader;
import javax.sip.header.HeaderFactory;
import javax.sip.message.Request;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;

/** Writes an amendment into a request, with the factories of the stack that will send it. */
record Editor(HeaderFactory headers, AddressFactory addresses) {
    /** The factory is asked at each use, since an application may choose its stack after we have started. */
    static Editor ofSipFactory() throws PeerUnavailableException {
        SipFactory factory = SipFactory.getInstance();
        return new Editor(factory.createHeaderFactory(), factory.createAddressFactory());
    }

    void apply(Amendment amendment, Request request) throws ParseException {
        Optional<String> uri = amendment.requestUri();
        if (uri.isPresent()) {
            request.setRequestURI(addresses.createURI(oneLine(uri.get())));
        }
        amendment.headersToRemove().forEach(request::removeHeader);
        for (Header header : amendment.headersToAdd()) {
            for (Object value : create(oneLine(header.name()), oneLine(header.value()))) {
                request.addHeader((javax.sip.header.Header) value);
            }
        }
        Optional<Body> body = amendment.body();
        if (body.isPresent()) {
            ContentTypeHeader type = (ContentTypeHeader) headers.createHeader(
                    ContentTypeHeader.NAME, oneLine(body.get().contentType()));
            // The body is set as bytes: a String or a multipart object would be re-encoded, and its length miscounted.
            request.setContent(body.get().bytes(), type);
        }
    }

    /** JAIN-SIP has one method for a header with several values, another for one with a single value. */
    private List<?> create(String name, String value) throws ParseException {
        try {
            return headers.createHeaders(name + ": " + value);
        } catch (ParseException notAList) {
            return List.of(headers.createHeader(name, value));
        }
    }

    private static String oneLine(String text) throws ParseException {
        if (text.indexOf('\r') >= 0 || text.indexOf('\n') >= 0) {
            throw new ParseException("a line break would start another header", 0);
        }
        return text;
    }

    interface Source {
        Editor get() throws PeerUnavailableException;
    }
}
