package org.lisdiscovery.report;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.sip.NameAddress;

/**
 * What an operator says about a phone, to learn what its call would carry. Each text may be missing.
 *
 * @param user an extension or a SIP address, which counts as verified
 * @param switchPort {@code CHASSIS/PORT}
 */
public record Trial(
        @Nullable String user,
        @Nullable String bssid,
        @Nullable String mac,
        @Nullable String switchPort) {
    /**
     * Returns the target with these details. This host with a user becomes that user, at no known address.
     *
     * @throws IllegalArgumentException with a message that starts with {@code user}, {@code bssid}, {@code mac} or
     *     {@code switch-port}
     */
    public Target of(Target base) {
        Target target = base;
        if (user != null) {
            Target.User verified = Settings.parse("user", user, Trial::parseUser);
            target = base.isThisHost() ? Target.withoutAddress(verified) : base.withUser(verified);
        }
        if (bssid != null) {
            target = target.withAccessPoint(claim(base, "bssid", bssid, MacAddress::parse));
        }
        if (mac != null) {
            target = target.withMac(claim(base, "mac", mac, MacAddress::parse));
        }
        return switchPort == null
                ? target
                : target.withSwitchPort(claim(base, "switch-port", switchPort, Trial::parsePort));
    }

    private static <T> T claim(Target base, String name, String text, Function<String, T> parser) {
        if (base.isThisHost()) {
            throw new BadSettingException(name, "needs the phone's IP address, as it counts only from the same site");
        }
        return Settings.parse(name, text.strip(), parser);
    }

    /** The user is not asserted, so that no LIS is told of a made-up one. */
    private static Target.User parseUser(String text) {
        String name = text.strip();
        if (!name.matches("[^\\s\\p{Cc}<>,]{1,200}")) {
            throw new IllegalArgumentException("give an extension or a SIP address, such as 2041 or ann@pbx.example");
        }
        String uri = name.matches("(?i)(sips?|tel):.+") ? name : "sip:" + name + (name.contains("@") ? "" : "@invalid");
        return new Target.User(new NameAddress("", uri, "").addressOfRecord(), Target.User.Proof.REGISTERED);
    }

    private static Target.SwitchPort parsePort(String text) {
        String[] parts = text.split("/", 2);
        if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
            throw new IllegalArgumentException("give CHASSIS/PORT, such as 02:00:00:bb:00:01/Gi1/0/7");
        }
        try {
            return new Target.SwitchPort(MacAddress.parse(parts[0]).toString(), parts[1]);
        } catch (IllegalArgumentException namedOtherwise) {
            return new Target.SwitchPort(parts[0], parts[1]);
        }
    }
}
