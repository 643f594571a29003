package org.lisdiscovery.sip.internal;

import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.sip.DialPlan;
import org.lisdiscovery.sip.internal.SipConfiguration.Convey;
import org.lisdiscovery.sip.internal.SipConfiguration.OnRegister;
import org.lisdiscovery.sip.internal.defaults.ConfiguredLocation;
import org.lisdiscovery.sip.internal.defaults.DefaultLocations;
import org.lisdiscovery.sip.internal.defaults.LocationKeys;

/** A checked {@link SipConfiguration}. */
record SipSettings(
        DialPlan dialPlan,
        DialPlan testNumbers,
        TrunkSettings trunk,
        boolean rewriteToUrn,
        TrustedHops trustedHops,
        Convey convey,
        boolean addToExisting,
        boolean routingAllowed,
        Optional<String> locSrc,
        Duration minUriValidity,
        Duration maxWait,
        OnRegister onRegister,
        int surveyPhones,
        Optional<ConfiguredLocation> defaultLocation,
        URI defaultProvider) {
    static final String PID = "org.lisdiscovery.sip";

    static SipSettings of(SipConfiguration keys) {
        Optional<String> locSrc = Settings.optional("loc.src", keys.loc_src(), SipSettings::qualifiedName);
        LocationKeys place = new LocationKeys(
                "default.location.",
                keys.default_location_file(),
                keys.default_location_civic(),
                keys.default_location_latitude(),
                keys.default_location_longitude(),
                keys.default_location_radius_metres());
        URI provider = Settings.optional(
                        "default.location.provider", keys.default_location_provider(), SipSettings::absoluteUri)
                .orElseGet(
                        () -> URI.create(locSrc.map(name -> "sip:" + name).orElse(DefaultLocations.UNNAMED_PROVIDER)));
        List<String> prefixes = Settings.each("dial.prefixes", keys.dial_prefixes(), DialPlan::prefix);
        Map<String, String> all = new HashMap<>(
                Settings.parse("dial.strings", String.join(" ", keys.dial_strings()), DialPlan::dialStrings));
        DialPlan real = new DialPlan(all, prefixes);
        Map<String, String> tests = Settings.parse(
                "test.dial.strings",
                String.join(" ", keys.test_dial_strings()),
                items -> real.testDialStrings(items, prefixes));
        all.putAll(tests);
        return new SipSettings(
                new DialPlan(all, prefixes),
                new DialPlan(tests, prefixes),
                TrunkSettings.of(keys),
                keys.rewrite_to_urn(),
                trustedHops(keys),
                keys.convey(),
                keys.add_to_existing(),
                keys.routing_allowed(),
                locSrc,
                Settings.seconds("reference.min.validity.seconds", keys.reference_min_validity_seconds(), 0, 3600),
                Settings.millis("max.wait.millis", keys.max_wait_millis(), 50, 120_000),
                keys.on_register(),
                Settings.inRange("survey.phones", keys.survey_phones(), 0, 200_000),
                place.read(),
                provider);
    }

    private static TrustedHops trustedHops(SipConfiguration keys) {
        List<Network> networks = Settings.each("trusted.hops", keys.trusted_hops(), SipSettings::hops);
        Optional<CallerHeader> header = Settings.optional("caller.header", keys.caller_header(), CallerHeader::new);
        if (header.isPresent() && networks.isEmpty()) {
            throw new BadSettingException(
                    "caller.header", "is believed only from a PBX in trusted.hops, which is empty");
        }
        return new TrustedHops(networks, header);
    }

    private static Network hops(String text) {
        Network network = Network.parse(text);
        if (network.prefixLength() == 0) {
            throw new IllegalArgumentException(network + " would make every caller a hop: list only your own servers");
        }
        return network;
    }

    private static URI absoluteUri(String text) {
        URI uri = URI.create(text);
        if (!uri.isAbsolute()) {
            throw new IllegalArgumentException("'" + text + "' is not a URI, such as sip:edge.example.com");
        }
        return uri;
    }

    private static String qualifiedName(String text) {
        String name = text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
        if (!DomainNames.isHostName(name) || !name.contains(".") || name.contains("_")) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a fully qualified host name, such as edge.example.com");
        }
        return name;
    }
}
