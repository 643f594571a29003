package org.lisdiscovery.held.internal;

import java.net.URI;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.net.WebUris;
import org.lisdiscovery.held.KnownLis;
import org.lisdiscovery.held.KnownLisProvider;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** Checks and publishes one {@link KnownLisConfig}. */
@Component(immediate = true, configurationPid = KnownLisConfig.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = KnownLisConfig.class, factory = true)
public final class KnownLisComponent implements KnownLisProvider, Configurable {
    private final Configured<KnownLis> configured;

    @Activate
    public KnownLisComponent(Map<String, Object> properties) {
        // The PID of a named configuration has a tilde where its file has a hyphen.
        String pid = properties.get("service.pid") instanceof String own ? own.replace('~', '-') : KnownLisConfig.PID;
        configured = new Configured<>(pid, KnownLisConfig.class, config -> check(pid + ".cfg", config));
        configured.update(properties);
    }

    @Modified
    public void modified(Map<String, Object> properties) {
        configured.update(properties);
    }

    @Override
    public Optional<KnownLis> current() {
        return configured.current();
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    private static KnownLis check(String file, KnownLisConfig config) {
        if (config.uri().isEmpty()) {
            throw new BadSettingException("uri", "is missing: name the LIS, such as https://lis.example/held");
        }
        return new KnownLis(
                file,
                Settings.parse("uri", config.uri(), WebUris::parse),
                Settings.each("networks", config.networks(), Network::parse),
                config.echo() == KnownLisConfig.Echo.WAIVED,
                Settings.optional("host.identity.uri", config.host_identity_uri(), KnownLisComponent::absoluteUri),
                Settings.optional("host.identity.mac", config.host_identity_mac(), KnownLisComponent::mac),
                config.caller_identity_asserted());
    }

    private static String absoluteUri(String text) {
        if (!URI.create(text).isAbsolute()) {
            throw new IllegalArgumentException("'" + text + "' is not a URI such as sip:pbx@voice.example");
        }
        return text;
    }

    /** Takes the usual spellings of 48 or 64 bits, and returns that of RFC 6155 §3.2. */
    private static String mac(String text) {
        String digits = text.replaceAll("[:.-]", "");
        if (!digits.matches("\\p{XDigit}{12}|\\p{XDigit}{16}")) {
            throw new IllegalArgumentException("'" + text + "' is not a MAC address such as 02:00:5e:10:00:01");
        }
        return HexFormat.ofDelimiter("-")
                .withUpperCase()
                .formatHex(HexFormat.of().parseHex(digits));
    }
}
