package org.lisdiscovery.zone;

import java.math.BigInteger;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.net.WebUris;
import org.lisdiscovery.zone.internal.AddressBlock;

/**
 * The fewest records that publish a LIS for exactly one network.
 *
 * @param lines in zone-file syntax, with absolute names
 * @param warnings reasons why clients may not use the LIS even with these records
 */
public record ZoneRecords(List<String> lines, List<String> warnings) {
    private static final int MAX_RECORDS = 4096;

    /** RFC 1035 §3.3. */
    private static final int MAX_STRING_OCTETS = 255;

    public ZoneRecords {
        lines = List.copyOf(lines);
        warnings = List.copyOf(warnings);
    }

    /**
     * Makes the records.
     *
     * @throws IllegalArgumentException if the network or the URI cannot be published, saying what to do instead
     */
    public static ZoneRecords of(String cidr, String lis) {
        AddressBlock network = AddressBlock.parse(cidr);
        URI uri = uri(lis);
        int length = network.publishedLength();
        BigInteger count = network.count(length);
        if (count.compareTo(BigInteger.valueOf(MAX_RECORDS)) > 0) {
            throw new IllegalArgumentException(tooMany(network, count));
        }
        String record = " 3600 IN NAPTR 100 10 \"u\" \"LIS:HELD\" " + quotedRegexp(lis) + " .";
        List<String> lines = IntStream.range(0, count.intValueExact())
                .mapToObj(
                        index -> network.part(length, BigInteger.valueOf(index)).name() + record)
                .toList();
        return new ZoneRecords(lines, warnings(network, uri));
    }

    private static String tooMany(AddressBlock network, BigInteger count) {
        String instead = network.queriedAround().stream()
                .findFirst()
                .map(wider ->
                        "If all of " + wider + " may lead to this LIS, publish that, with one record. Otherwise make")
                .orElse("Make");
        return network + " takes " + count + " records, one for each /" + network.publishedLength()
                + ", as clients query only " + network.queriedLengthsInWords() + "; the limit is " + MAX_RECORDS + ". "
                + instead + " records for just the parts that are in use.";
    }

    private static URI uri(String text) {
        if (!text.chars().allMatch(c -> c > ' ' && c <= '~')) {
            throw badUri("has a space, a control character or one beyond ASCII: percent-encode it, or use the host's"
                    + " xn-- name");
        }
        URI uri;
        try {
            uri = new URI(text);
        } catch (URISyntaxException e) {
            // The URI is not quoted, since it may hold a password.
            throw badUri("is malformed: " + e.getReason() + (e.getIndex() < 0 ? "" : " at index " + e.getIndex()));
        }
        if (!"https".equalsIgnoreCase(uri.getScheme()) && !"http".equalsIgnoreCase(uri.getScheme())) {
            throw badUri("must begin with https:// or http://, as in https://lis.example/held");
        }
        int port = WebUris.port(uri).orElse(1);
        if (WebUris.host(uri).isEmpty() || port == 0 || port > 65_535) {
            throw badUri("has no valid host or port");
        }
        if (WebUris.hasUserInfo(uri)) {
            throw badUri("has a user name or password, which the DNS would show to everybody");
        }
        if (uri.getRawFragment() != null) {
            throw badUri("has a fragment, which no client sends: leave out the # and what follows");
        }
        return uri;
    }

    /** The delimiter is escaped for the regexp (RFC 3402 §3.2), and that backslash for the file (RFC 1035 §5.1). */
    private static String quotedRegexp(String uri) {
        String regexp = "!.*!" + uri.replace("!", "\\!") + "!";
        if (regexp.length() > MAX_STRING_OCTETS) {
            throw badUri("is too long for a NAPTR record: shorten it by " + (regexp.length() - MAX_STRING_OCTETS));
        }
        return '"' + regexp.replace("\\", "\\\\") + '"';
    }

    private static List<String> warnings(AddressBlock network, URI uri) {
        List<String> warnings = new ArrayList<>();
        if ("http".equalsIgnoreCase(uri.getScheme())) {
            warnings.add("with http, locations travel in the clear and clients cannot authenticate the LIS");
        }
        WebUris.host(uri)
                .flatMap(IpAddresses::tryParse)
                .filter(host -> !Scope.of(network.address()).mayReach(Scope.of(host)))
                .ifPresent(host -> warnings.add("the LIS's address is more private than " + network
                        + ", so clients that guard their own network will not connect to it"));
        return warnings;
    }

    private static IllegalArgumentException badUri(String fault) {
        return new IllegalArgumentException("the URI " + fault);
    }
}
