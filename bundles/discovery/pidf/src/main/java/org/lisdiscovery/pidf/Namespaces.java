package org.lisdiscovery.pidf;

/** The XML namespaces of a PIDF-LO. */
final class Namespaces {
    static final String PIDF = "urn:ietf:params:xml:ns:pidf";
    static final String DATA_MODEL = PIDF + ":data-model";
    static final String GEOPRIV = PIDF + ":geopriv10";
    static final String POLICY = GEOPRIV + ":basicPolicy";
    static final String PROVIDER = GEOPRIV + ":dataProvider";
    static final String CIVIC = GEOPRIV + ":civicAddr";
    static final String CIVIC_EXTENSIONS = CIVIC + ":ext";
    /** RFC 4119's own civic format, which RFC 5139 replaced. */
    static final String OLD_CIVIC = GEOPRIV + ":civicLoc";

    static final String GML = "http://www.opengis.net/gml";
    /** GML 3.0, as RFC 4119 names it. */
    static final String OLD_GML = "urn:opengis:specification:gml:schema-xsd:feature:v3.0";

    static final String SHAPES = "http://www.opengis.net/pidflo/1.0";

    private Namespaces() {}
}
