package org.lisdiscovery.held.internal;

/** Writes location requests. None has measurements (RFC 7216 §5). */
final class HeldRequests {
    static final String HELD = "urn:ietf:params:xml:ns:geopriv:held";
    static final String MEDIA_TYPE = "application/held+xml";

    /** The request for a dereference. RFC 6753 §3.1 allows only a response time and the location types. */
    static final String DEREFERENCE = request("civic geodetic", "");

    private HeldRequests() {}

    static String about(DeviceIdentity identity) {
        return request("civic geodetic locationURI", RoutingInformation.REQUEST + identity.element());
    }

    /**
     * The types are listed, since a LIS may answer {@code any} with only one. They are not exact, since each is useful.
     */
    private static String request(String types, String extensions) {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                + "<locationRequest xmlns=\"" + HELD + "\" responseTime=\"emergencyRouting\">"
                + "<locationType exact=\"false\">" + types + "</locationType>" + extensions + "</locationRequest>";
    }
}
