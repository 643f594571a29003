package org.lisdiscovery.itests.fuzz;

import java.util.stream.Stream;

/** PIDF-LO seeds. */
final class Documents {
    private static final String WGS_84 = " srsName=\"urn:ogc:def:crs:EPSG::4326\">";
    private static final String METRES = " uom=\"urn:ogc:def:uom:EPSG::9001\">";
    private static final String DEGREES = " uom=\"urn:ogc:def:uom:EPSG::9102\">";
    private static final String CENTRE = WGS_84 + "<m:pos>41.5 -88.25</m:pos>";

    static final String CIVIC = presence("""
            <civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" xml:lang="en"><country>US</country>
            <A3>Aurora</A3><RD>Elm &amp; <![CDATA[Oak]]></RD><HNO>7</HNO><x:e xmlns:x="urn:x">&#233;</x:e><!--c--><?p i?>
            </civicAddress>""");

    private Documents() {}

    static Stream<String> all() {
        Stream<String> shapes = Stream.of(
                "<m:Point srsName=\"urn:ogc:def:crs:EPSG::4979\"><m:pos>41.5 -88.25 2e1</m:pos></m:Point>",
                "<s:Circle" + CENTRE + measure("radius", METRES) + "</s:Circle>",
                "<s:Ellipse" + CENTRE + measure("semiMajorAxis", METRES) + measure("semiMinorAxis", METRES)
                        + measure("orientation", DEGREES) + "</s:Ellipse>",
                "<s:ArcBand" + CENTRE + measure("innerRadius", METRES) + measure("outerRadius", METRES)
                        + measure("startAngle", DEGREES) + measure("openingAngle", DEGREES) + "</s:ArcBand>",
                "<m:Polygon" + WGS_84 + "<m:exterior><m:LinearRing><m:posList>1 1 1 2 2 2 1 1</m:posList>"
                        + "</m:LinearRing></m:exterior></m:Polygon>");
        return Stream.concat(Stream.of(CIVIC), shapes.map(Documents::presence));
    }

    private static String measure(String name, String unit) {
        return "<s:" + name + unit + "30.5</s:" + name + ">";
    }

    private static String presence(String location) {
        return """
                <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:g="urn:ietf:params:xml:ns:pidf:geopriv10"
                xmlns:m="http://www.opengis.net/gml" xmlns:s="http://www.opengis.net/pidflo/1.0" entity="pres:a@b">
                <tuple id="t"><status><g:geopriv><g:location-info>%s</g:location-info><g:usage-rules>
                <g:retention-expiry>2031-01-02T03:04:05+01:00</g:retention-expiry></g:usage-rules>
                <g:method>Wiremap</g:method></g:geopriv></status><timestamp>2030-01-01T00:00:00.5Z</timestamp></tuple>
                </presence>""".formatted(location);
    }
}
