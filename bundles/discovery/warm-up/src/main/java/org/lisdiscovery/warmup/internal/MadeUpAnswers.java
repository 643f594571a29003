package org.lisdiscovery.warmup.internal;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The made-up LIS's answers. They vary, because the JVM discards compiled code that meets a branch it has not seen. */
record MadeUpAnswers(String psapUri) {
    private static final int UNKNOWN_ONE_IN = 61;

    private static final String UNKNOWN =
            "<error xmlns=\"urn:ietf:params:xml:ns:geopriv:held\" code=\"locationUnknown\"/>";

    private static final String LOCATED = """
            <?xml version="1.0" encoding="UTF-8"?>
            <locationResponse xmlns="urn:ietf:params:xml:ns:geopriv:held">
             <locationUriSet expires="LATER"><locationURI>SCHEME://warm-up.invalid:8080/nowhere</locationURI></locationUriSet>
             <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" entity="pres:nobody@warm-up.invalid">
              <tuple id="civic"><status><geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10">
               <location-info><civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" xml:lang="en">
                <country>AQ</country><A1>None</A1><A3>No Town</A3><RD>This &amp; That</RD><STS>Way</STS><HNO>0</HNO><PC>0</PC>
               </civicAddress></location-info>
               <usage-rules xmlns:bp="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy">
                <bp:retransmission-allowed>false</bp:retransmission-allowed><bp:retention-expiry>LATER</bp:retention-expiry>
               </usage-rules><method>Manual</method>
              </geopriv></status><timestamp>NOW</timestamp></tuple>
              <tuple id="geodetic"><status><gp:geopriv><gp:location-info>
               <gs:Circle xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:gml="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326">
                <gml:pos>-89.987654 12.345678</gml:pos><gs:radius uom="urn:ogc:def:uom:EPSG::9001">30</gs:radius>
               </gs:Circle></gp:location-info><gp:usage-rules/>
              </gp:geopriv></status><timestamp>NOW</timestamp></tuple>
             </presence>DEVICE
            </locationResponse>""";

    /** Returns whether a SIP request carries the made-up location, by reference or by value. */
    static boolean isConveyedIn(String request) {
        return request.contains("/nowhere") || request.contains("No Town");
    }

    String to(String request, int number) {
        if (request.endsWith("</findService>")) {
            return "<findServiceResponse xmlns='urn:ietf:params:xml:ns:lost1'><mapping expires='NO-EXPIRATION'><uri>"
                    + psapUri + "</uri></mapping></findServiceResponse>";
        }
        int device = request.indexOf("<device");
        if (device < 0 || number % UNKNOWN_ONE_IN == 2) {
            return UNKNOWN;
        }
        String echo = request.substring(device, request.lastIndexOf('<'));
        Instant now = Instant.now().truncatedTo(number % 5 == 0 ? ChronoUnit.MILLIS : ChronoUnit.SECONDS);
        return LOCATED.replace("LATER", now.plusSeconds(3600).toString())
                .replace("NOW", now.toString())
                .replace("SCHEME", number % 2 == 0 ? "http" : "https")
                .replace(
                        "DEVICE", number % 3 == 0 ? echo : echo.substring(0, echo.indexOf("</ip>")) + "</ip></device>");
    }
}
