package org.lisdiscovery.held.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;

/**
 * Explains a HELD error (RFC 5985 §6.3, RFC 6155 §2.2) in our own words. The LIS's message is free text that may say
 * where somebody is, so it is never shown; nor is a code that could be a piece of an address or a coordinate.
 */
final class HeldErrors {
    private static final Set<String> IDENTIFIERS = Set.of(
            "ip",
            "mac",
            "udpport",
            "tcpport",
            "sctpport",
            "dccpport",
            "nai",
            "uri",
            "fqdn",
            "duid",
            "msisdn",
            "imsi",
            "imei",
            "min",
            "mdn",
            "flow");

    private HeldErrors() {}

    static boolean isNotLocatable(Element error) {
        return code(error).equalsIgnoreCase("notLocatable");
    }

    static boolean isAboutIdentifiers(Element error) {
        return code(error).equalsIgnoreCase("badIdentifier")
                || !requiredIdentifiers(error).isEmpty();
    }

    /** Returns whether the LIS has a fault of its own, which says nothing about the target. */
    static boolean isServerFault(Element error) {
        return code(error).equalsIgnoreCase("generalLisError") || code(error).equalsIgnoreCase("timeout");
    }

    static String describe(Element error) {
        String code = code(error);
        String meaning = switch (code) {
            case "requestError" -> "the LIS finds fault with the request";
            case "xmlError" -> "the LIS cannot read the request";
            case "generalLisError" -> "the LIS has a fault of its own";
            case "locationUnknown" -> "the LIS does not know the location at present";
            case "unsupportedMessage" -> "the LIS does not support the request";
            case "timeout" -> "the LIS ran out of time";
            case "cannotProvideLiType" -> "the LIS has no location of the kinds asked for";
            case "notLocatable" -> "the LIS does not serve this target";
            case "badIdentifier" -> "the LIS wants another identifier, or does not let us ask about this one";
            default -> "a HELD error of an unknown kind";
        };
        List<String> required = requiredIdentifiers(error);
        return (code.matches("[a-z][a-zA-Z]{1,39}") ? code + ": " : "")
                + meaning
                + (required.isEmpty() ? "" : "; it wants these identifiers: " + String.join(", ", required));
    }

    static List<String> requiredIdentifiers(Element error) {
        return Xml.children(error, DeviceIdentity.NAMESPACE, "requiredIdentifiers").stream()
                .flatMap(list -> Stream.of(Xml.text(list).split(" ", -1)))
                .map(name -> name.substring(name.indexOf(':') + 1))
                .filter(IDENTIFIERS::contains)
                .distinct()
                .toList();
    }

    /** Returns the error code. Some servers put a namespace prefix before it, which is ignored. */
    private static String code(Element error) {
        String code = Xml.attribute(error, "code").orElse("");
        return code.substring(code.indexOf(':') + 1);
    }
}
