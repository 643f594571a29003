package org.lisdiscovery.lost.internal;

import static org.lisdiscovery.lost.internal.FindService.NAMESPACE;

import java.net.URI;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.HeaderUris;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.pidf.BadDocumentException;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;
import org.lisdiscovery.pidf.XmlReader;

/** Reads what a LoST server sends (RFC 5222 §5, §13). Thread-safe. */
final class LostAnswerReader {
    static final Pattern SERVICE = Pattern.compile("urn:service:[a-z0-9][a-z0-9.-]{0,127}");

    private static final Pattern PATH_NAME = Pattern.compile("(?=.{1,253}$)(?:[a-zA-Z0-9-]+\\.)+[a-zA-Z0-9]+");
    private static final Set<String> NOTHING_THERE = Set.of("notFound", "serviceNotImplemented");
    private static final Set<String> CONDITIONS = Set.of(
            "badRequest",
            "defaultMappingReturned",
            "forbidden",
            "internalError",
            "locationInvalid",
            "locationProfileUnrecognized",
            "locationValidationUnavailable",
            "loop",
            "notFound",
            "serverError",
            "serverTimeout",
            "serviceNotImplemented",
            "serviceSubstitution",
            "SRSInvalid");

    private final XmlReader xml = new XmlReader();
    private final InstantSource clock;

    LostAnswerReader(InstantSource clock) {
        this.clock = clock;
    }

    LostAnswer read(HttpResult result, String service) {
        HttpResult.Response response =
                result.response().filter(HttpResult.Response::isSuccess).orElse(null);
        if (response == null) {
            return new LostAnswer.Failure(result.summary());
        }
        Element root;
        try {
            root = xml.read(response.body(), response.contentType());
        } catch (BadDocumentException e) {
            return new LostAnswer.Failure("no LoST message came back: " + e.getMessage());
        }
        return switch (NAMESPACE.equals(root.namespace()) ? root.localName() : "") {
            case "findServiceResponse" -> response(root, service);
            case "redirect" -> redirect(root);
            case "errors" -> errors(root);
            default -> new LostAnswer.Failure("the answer is XML, but no LoST answer to findService");
        };
    }

    private LostAnswer response(Element response, String service) {
        List<String> warnings = Xml.children(response, NAMESPACE, "warnings").stream()
                .flatMap(LostAnswerReader::conditions)
                .distinct()
                .map(condition -> "the server warns of " + condition)
                .toList();
        // A shape may lie across several areas, any of which will do (§12.2).
        return Xml.children(response, NAMESPACE, "mapping").stream()
                .flatMap(mapping -> mapping(mapping, service, warnings).stream())
                .min(Comparator.comparing(mapping -> !mapping.service().equals(service)))
                .map(LostAnswer.class::cast)
                .orElseGet(
                        () -> new LostAnswer.Refusal("no mapping has a SIP URI that is fit for a Route header", false));
    }

    private Optional<LostAnswer.Mapping> mapping(Element mapping, String asked, List<String> general) {
        String service = Xml.child(mapping, NAMESPACE, "service")
                .map(element -> Xml.text(element).toLowerCase(Locale.ROOT))
                .filter(SERVICE.asMatchPredicate())
                .orElse(asked);
        List<String> warnings = new ArrayList<>(general);
        Instant expires = expiry(Xml.attribute(mapping, "expires").orElse(""), warnings);
        // A sip URI is preferred. It may be reached over TLS too, whereas sips forbids a retry without (RFC 6881
        // SP-31).
        return uri(mapping, "sip")
                .or(() -> uri(mapping, "sips"))
                .map(uri -> new LostAnswer.Mapping(service, uri, expires, List.copyOf(warnings)));
    }

    private Instant expiry(String text, List<String> warnings) {
        if (text.equals("NO-EXPIRATION")) {
            return Instant.MAX;
        }
        Optional<Instant> time = Xml.instant(text);
        if (time.isPresent() && !time.get().isAfter(clock.instant())) {
            warnings.add("the mapping has expired; it is used, not kept");
        } else if (time.isEmpty() && !text.equals("NO-CACHE")) {
            warnings.add("the mapping has no readable expiry; it is used, not kept");
        }
        return time.orElse(Instant.MIN);
    }

    private static Optional<URI> uri(Element mapping, String scheme) {
        return Xml.children(mapping, NAMESPACE, "uri").stream()
                .flatMap(uri -> HeaderUris.parse(Xml.text(uri), Set.of(scheme)).stream())
                .findFirst();
    }

    private static LostAnswer redirect(Element redirect) {
        String target = Xml.attribute(redirect, "target").orElse("");
        return DomainNames.isHostName(target)
                ? new LostAnswer.Redirect(
                        DomainNames.absolute(target),
                        Xml.attribute(redirect, "source").filter(PATH_NAME.asMatchPredicate()))
                : new LostAnswer.Refusal("the target of its redirect is not a domain name", false);
    }

    private static LostAnswer errors(Element errors) {
        List<String> conditions = conditions(errors).distinct().toList();
        return conditions.isEmpty()
                ? new LostAnswer.Refusal("an error without a cause", false)
                : new LostAnswer.Refusal(String.join(", ", conditions), NOTHING_THERE.containsAll(conditions));
    }

    private static Stream<String> conditions(Element container) {
        return Xml.children(container).stream()
                .map(Element::localName)
                .map(name -> CONDITIONS.contains(name) ? name : "a condition that RFC 5222 does not define");
    }
}
