package org.lisdiscovery.itests.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A call that SIPp is placing. Whatever asks about it waits for its end, and fails unless all of it went through. */
public record Call(String id, Program caller, Psap psap) {
    /** How long a caller bears with it. */
    public static final Duration LIMIT = Duration.ofSeconds(25);

    private static final Pattern GEOLOCATION = Pattern.compile("(?m)^Geolocation: *(.*)$");

    /** Returns each INVITE as the answering point got it. */
    public List<String> invites() {
        caller.succeed();
        List<String> invites = psap.invites("Call-ID: " + id + "\r\n");
        assertThat(invites).as("the INVITEs of %s at the answering point", id).isNotEmpty();
        return invites;
    }

    /** Returns the INVITE that was answered. */
    public String invite() {
        List<String> invites = invites();
        return invites.get(invites.size() - 1);
    }

    /** Returns the value of its {@code Geolocation} header. */
    public Optional<String> geolocation() {
        return GEOLOCATION
                .matcher(invite())
                .results()
                .map(line -> line.group(1))
                .findFirst();
    }

    /** Returns that value for the location that the lab's main LIS has for an address. */
    public static String referenceTo(String address) {
        return "<" + LisServer.uri("/loc/" + address) + ">";
    }
}
