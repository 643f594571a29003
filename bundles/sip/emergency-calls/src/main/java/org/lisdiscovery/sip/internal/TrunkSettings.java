package org.lisdiscovery.sip.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.internal.SipConfiguration.CallbackHeaders;

/** The checked keys that say what the trunk needs. A place's number and id need no escaping in their templates. */
record TrunkSettings(
        CallbackHeaders callbackHeaders,
        String callbackUri,
        Duration callbackLifetime,
        Optional<String> idTemplate,
        List<Header> extraHeaders) {
    private static final String CALLBACK = "{callback}";
    private static final String ID = "{id}";
    private static final String HOST = "{host}";
    private static final String URI_TEXT = "[!-~&&[^<>\"{},]]+";
    private static final Pattern NUMBER_USER = Pattern.compile("(?i)sips?:\\+?[0-9]+[@;].*");
    private static final Pattern USER_PHONE = Pattern.compile("(?i);user=phone(?=;|$)");
    private static final Pattern LOCAL_TEL = Pattern.compile("(?i)tel:(?!\\+|.*;phone-context=).*");
    private static final Pattern GEOLOCATION =
            Pattern.compile("<[A-Za-z][A-Za-z0-9+.-]*:" + URI_TEXT + ">(?:;" + URI_TEXT + ")?|" + URI_TEXT);
    private static final Pattern HEADER = Pattern.compile("([A-Za-z0-9.!%*_+`'~-]+) *: *([!-~][ -~]{0,499})");

    /** What routes a request, frames it or identifies its dialog, and what other keys set. One letter is a compact form. */
    private static final Pattern RESERVED = Pattern.compile(
            "(?i).|Via|From|To|Call-ID|CSeq|Contact|Max-Forwards"
                    + "|(Record-)?Route|Content-.*|(Proxy-)?Authorization|Geolocation(-Routing)?|P-Asserted-Identity|Supported");

    static TrunkSettings of(SipConfiguration keys) {
        return new TrunkSettings(
                keys.callback_headers(),
                Settings.parse("callback.uri", keys.callback_uri(), TrunkSettings::uriTemplate),
                Settings.seconds("callback.seconds", keys.callback_seconds(), 0, 86_400),
                Settings.optional("location.id.template", keys.location_id_template(), TrunkSettings::idTemplate),
                Settings.parse("extra.headers", keys.extra_headers(), TrunkSettings::headers));
    }

    /** Returns the URI that identifies a place to the trunk, unless the place lacks a column that the template needs. */
    Optional<String> identity(Place place, String host) {
        if ((callbackUri.contains(CALLBACK) && place.callback().isEmpty())
                || (callbackUri.contains(ID) && place.locationId().isEmpty())) {
            return Optional.empty();
        }
        String uri = fill(
                callbackUri, place.callback().orElse(""), place.locationId().orElse(""), host);
        if (LOCAL_TEL.matcher(uri).matches()) {
            // RFC 3966 §5.1.5.
            return Optional.of(uri + ";phone-context=" + host);
        }
        return Optional.of(
                NUMBER_USER.matcher(uri).matches()
                        ? uri
                        : USER_PHONE.matcher(uri).replaceAll(""));
    }

    /** Returns the value of Geolocation that names a place by the carrier's id. */
    Optional<String> geolocation(Place place) {
        return idTemplate.flatMap(template -> place.locationId().map(id -> template.replace(ID, id)));
    }

    private static String fill(String template, String callback, String id, String host) {
        return template.replace(CALLBACK, callback).replace(ID, id).replace(HOST, host);
    }

    private static String uriTemplate(String template) {
        String sample = fill(template, "+1", "1", "example.com");
        boolean wellFormed = sample.matches(URI_TEXT)
                && !sample.contains("?")
                && (sample.matches("(?i)tel:\\+?[0-9].*")
                        || SipUri.parse(sample).filter(SipUri::hasUser).isPresent());
        if (!wellFormed || !(template.contains(CALLBACK) || template.contains(ID))) {
            throw new IllegalArgumentException("'" + template + "' is not a URI with {callback} or {id} in it, such as"
                    + " sip:{callback}@{host};user=phone or tel:{callback}");
        }
        return template;
    }

    private static String idTemplate(String template) {
        if (!template.contains(ID)
                || !GEOLOCATION.matcher(template.replace(ID, "1")).matches()) {
            throw new IllegalArgumentException(
                    "give one value with {id} in it, such as <https://carrier.example/{id}>, or {id} alone");
        }
        return template;
    }

    /** A value may be a credential, so no message quotes one. */
    private static List<Header> headers(String text) {
        return Stream.of(text.split("\\|", -1))
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .map(TrunkSettings::header)
                .toList();
    }

    private static Header header(String line) {
        Matcher parts = HEADER.matcher(line);
        if (!parts.matches()) {
            throw new IllegalArgumentException("write each header as Name: value, in up to 500 printable ASCII"
                    + " characters, and put | between headers");
        }
        if (RESERVED.matcher(parts.group(1)).matches()) {
            throw new IllegalArgumentException(parts.group(1) + " cannot be set here");
        }
        return new Header(parts.group(1), parts.group(2));
    }
}
