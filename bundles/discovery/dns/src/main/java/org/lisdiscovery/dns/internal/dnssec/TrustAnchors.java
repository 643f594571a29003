package org.lisdiscovery.dns.internal.dnssec;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.text.TextFiles;
import org.xbill.DNS.DNSKEYRecord;
import org.xbill.DNS.DNSSEC.Algorithm;
import org.xbill.DNS.DNSSEC.Digest;
import org.xbill.DNS.DSRecord;
import org.xbill.DNS.Master;
import org.xbill.DNS.Name;
import org.xbill.DNS.Record;

/** The keys that are trusted without proof: the operator's, and the root's unless the operator gives others for it. */
public final class TrustAnchors {
    /** IANA's KSK-2017 and KSK-2024. */
    private static final String ROOT = """
            . DS 20326 8 2 E06D44B80B8F1D39A95C0B0D7C65D08458E880409BBC683457104237C7F8EC8D
            . DS 38696 8 2 683D2D0ACB8C9B712A1948B27F741219298D0A450D612C483AF444A4C0FB2B16
            """;

    private static final Set<Integer> ALGORITHMS = Set.of(
            Algorithm.RSASHA1,
            Algorithm.RSA_NSEC3_SHA1,
            Algorithm.RSASHA256,
            Algorithm.RSASHA512,
            Algorithm.ECDSAP256SHA256,
            Algorithm.ECDSAP384SHA384,
            Algorithm.ED25519,
            Algorithm.ED448);
    private static final Set<Integer> DIGESTS = Set.of(Digest.SHA1, Digest.SHA256, Digest.SHA384);

    /** With the slash of RFC 2317. */
    private static final Pattern ZONE_NAME = Pattern.compile("[\\w./-]+");

    private TrustAnchors() {}

    /** Reads the DS and DNSKEY records of a file, or throws an {@link IllegalArgumentException} that names it. */
    public static List<DSRecord> read(Path file) {
        return parse(TextFiles.read(file), file.toString());
    }

    static Map<Name, List<DSRecord>> byZone(List<DSRecord> configured) {
        Map<Name, List<DSRecord>> zones =
                new HashMap<>(configured.stream().collect(Collectors.groupingBy(Record::getName)));
        zones.putIfAbsent(Name.root, parse(ROOT, "the built-in anchor"));
        return zones;
    }

    private static List<DSRecord> parse(String text, String origin) {
        // A pasted no-break space or byte-order mark would become part of the zone's name, and leave the zone
        // unchecked.
        String plain = text.replaceAll("\\p{Cf}", "").replaceAll("\\h", " ");
        // In a zone file, a space in front of a line would mean "the same name as before".
        String tidy = plain.lines().map(String::strip).collect(Collectors.joining("\n", "", "\n"));
        List<DSRecord> anchors = new ArrayList<>();
        try (Master lines = new Master(new ByteArrayInputStream(tidy.getBytes(StandardCharsets.UTF_8)), Name.root, 0)) {
            lines.disableIncludes(true);
            for (Record record = lines.nextRecord(); record != null; record = lines.nextRecord()) {
                if (record instanceof DNSKEYRecord key) {
                    anchors.add(usable(new DSRecord(key.getName(), key.getDClass(), 0, Digest.SHA256, key)));
                } else if (record instanceof DSRecord digest) {
                    anchors.add(usable(digest));
                }
            }
        } catch (IOException | RuntimeException e) {
            throw new IllegalArgumentException(
                    origin + " is not a list of usable DS or DNSKEY records: "
                            + Failures.describe(e).replace("<none>:", "line "),
                    e);
        }
        if (anchors.isEmpty()) {
            throw new IllegalArgumentException(origin + " holds no DS or DNSKEY record");
        }
        return anchors;
    }

    /** The validator would take a zone whose anchor it cannot use for an unsigned one. */
    private static DSRecord usable(DSRecord anchor) {
        if (!ZONE_NAME.matcher(anchor.getName().toString()).matches()) {
            throw new IllegalArgumentException("the zone name " + anchor.getName() + " has a stray character");
        }
        if (!ALGORITHMS.contains(anchor.getAlgorithm()) || !DIGESTS.contains(anchor.getDigestID())) {
            throw new IllegalArgumentException("the algorithm or digest for " + anchor.getName() + " is not supported");
        }
        return anchor;
    }
}
