package org.lisdiscovery.pidf;

import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.lisdiscovery.common.text.TextFiles;

/**
 * Reads and writes PIDF-LO documents. Thread-safe; keep one, as for an {@link XmlReader}.
 *
 * <p>Reading refuses a document that does not say where somebody is: an empty address, a position without numbers, out
 * of range, or 0 0. A location in a form that we cannot read is accepted, and its {@link Pidf#summary()} is empty.
 */
public final class Pidfs {
    private final XmlReader reader = new XmlReader();

    /** Reads a document that has been decoded already, or throws a {@link BadDocumentException}. */
    public Pidf read(String document) {
        return located(reader.read(document));
    }

    /**
     * Reads a document in any encoding, or throws a {@link BadDocumentException}.
     *
     * @param contentType the Content-Type that it came with, for its charset; may be empty
     */
    public Pidf read(byte[] document, String contentType) {
        return located(reader.read(document, contentType));
    }

    /**
     * Reads an operator's file, however it was saved. Unlike a LIS's document, it must have a location that can be
     * understood, since a slip in it is better found now than during a call.
     *
     * @throws IllegalArgumentException naming the file and the cause
     */
    public Pidf read(Path file) {
        try {
            Pidf pidf = read(TextFiles.bytes(file), "");
            if (pidf.summary().isEmpty()) {
                throw new BadDocumentException("its location is neither a civicAddress (RFC 5139) nor a valid shape"
                        + " (RFC 5491: WGS 84, latitude first, metres)");
            }
            return pidf;
        } catch (BadDocumentException e) {
            throw new BadDocumentException(file + ": " + e.getMessage());
        }
    }

    /**
     * Writes a document for one place, given as an address, as coordinates or as both.
     *
     * @param method how the place was determined, such as {@code Manual} (RFC 6881 ED-41)
     * @param provider who says so, such as this server's SIP URI
     * @throws IllegalArgumentException if neither form is given
     */
    public Pidf write(Optional<Civic> civic, Optional<Shape> shape, String method, URI provider, Instant now) {
        String tuples = civic.map(address -> tuple("civic", address.toXml())).orElse("")
                + shape.map(area -> tuple("geodetic", area.toXml())).orElse("");
        return stamped(
                "<presence xmlns=\"" + Namespaces.PIDF + "\">" + tuples + "</presence>",
                new Provenance(method, provider, now));
    }

    /**
     * Marks every location in a document as a default (RFC 6881 SP-22, SP-23): its {@code method} becomes
     * {@code Default}, {@code provided-by} names the provider, its timestamp is now, and it may be kept for a day.
     * All else stays as it is. It is cheap enough to do for each call.
     *
     * @param provider the proxy, such as {@code sip:proxy.example.com}
     */
    public Pidf asDefault(Pidf document, URI provider, Instant now) {
        return stamped(document.xml(), new Provenance("Default", provider, now));
    }

    private Pidf stamped(String document, Provenance provenance) {
        Element presence = reader.read(document);
        provenance.stamp(presence);
        return located(presence);
    }

    private static String tuple(String id, String location) {
        return "<tuple id=\"" + id + "\"><status><geopriv xmlns=\"" + Namespaces.GEOPRIV + "\"><location-info>"
                + location + "</location-info></geopriv></status></tuple>";
    }

    private static Pidf located(Element root) {
        return Pidf.of(root)
                .orElseThrow(() -> new BadDocumentException(
                        Pidf.isPresence(root)
                                ? "the document holds no location: no address, and no position with a latitude first and then a longitude"
                                : "the document is no PIDF-LO: its root is not <presence> in " + Namespaces.PIDF));
    }
}
