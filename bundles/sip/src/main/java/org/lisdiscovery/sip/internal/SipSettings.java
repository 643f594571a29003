package org.lisdiscovery.sip.internal;

import java.time.Duration;
import java.util.Optional;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.sip.internal.SipConfiguration.Convey;
import org.lisdiscovery.sip.internal.SipConfiguration.OnRegister;

/** A checked {@link SipConfiguration}. */
record SipSettings(
        Recognizer recognizer,
        boolean rewriteToUrn,
        TrustedHops trustedHops,
        Convey convey,
        boolean addToExisting,
        boolean routingAllowed,
        Optional<String> locSrc,
        Duration minUriValidity,
        Duration maxWait,
        OnRegister onRegister) {
    static final String PID = "org.lisdiscovery.sip";

    static SipSettings of(SipConfiguration keys) {
        return new SipSettings(
                new Recognizer(
                        Settings.parse("dial.strings", String.join(" ", keys.dial_strings()), Recognizer::dialStrings),
                        Settings.each("dial.prefixes", keys.dial_prefixes(), Recognizer::prefix)),
                keys.rewrite_to_urn(),
                new TrustedHops(Settings.each("trusted.hops", keys.trusted_hops(), SipSettings::hops)),
                keys.convey(),
                keys.add_to_existing(),
                keys.routing_allowed(),
                Settings.optional("loc.src", keys.loc_src(), SipSettings::qualifiedName),
                Settings.seconds("reference.min.validity.seconds", keys.reference_min_validity_seconds(), 0, 3600),
                Settings.millis("max.wait.millis", keys.max_wait_millis(), 50, 30_000),
                keys.on_register());
    }

    private static Network hops(String text) {
        Network network = Network.parse(text);
        if (network.prefixLength() == 0) {
            throw new IllegalArgumentException(network + " would make every caller a hop: list only your own servers");
        }
        return network;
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
