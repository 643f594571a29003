package org.lisdiscovery.held.internal;

/** Writes location requests. None has measurements (RFC 7216 §5). */
final class Requests {
    static final String HELD = "urn:ietf:params:xml:ns:geopriv:held";
    static final String MEDIA_TYPE = "application/held+xml";

    /** RFC 6753 §3.1 allows nothing but a response time and the types. */
    static final String DEREFERENCE = request("civic geodetic", "");

    private Requests() {}

    static String about(Identity identity) {
        return request("civic geodetic locationURI", Routing.REQUEST + identity.element());
    }

    /** The types are listed, since to {@code any} a LIS may answer with only one; and not exact, since any will do. */
    private static String request(String types, String extensions) {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                + "<locationRequest xmlns=\"" + HELD + "\" responseTime=\"emergencyRouting\">"
                + "<locationType exact=\"false\">" + types + "</locationType>" + extensions + "</locationRequest>";
    }
}
