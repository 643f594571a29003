package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Role;

class RegisteredUserTest extends CallFixture {
    private static final String ANN = "<sip:2041@pbx.example>";
    private static final String BOB = "<sip:2042@pbx.example>";
    private static final String CONTACT = "<sip:a@192.168.1.9>";
    private static final Target OTHER_PORT = source("198.51.100.7", 5063, Transport.UDP);

    @Test
    void countsOnlyForThatUserAddressPortAndTransport() {
        register(PHONE, ANN, ANN, CONTACT, 60);

        assertThat(user(PHONE, "\"Ann\" " + ANN + ";tag=1").proof()).isEqualTo(Target.User.Proof.REGISTERED);
        assertThat(user(PHONE, BOB).verified()).isFalse();
        assertThat(user(PHONE, "<sip:2041@other.example>").verified()).isFalse();
        assertThat(user(OTHER_PORT, ANN).verified()).isFalse();
        assertThat(user(source("198.51.100.7", 5062, Transport.TCP), ANN).verified())
                .isFalse();
        assertThat(user(source("198.51.100.8", 5062, Transport.UDP), ANN).verified())
                .isFalse();
    }

    @Test
    void aThirdPartyRegistrationVerifiesNeitherParty() {
        register(PHONE, BOB, ANN, CONTACT, 60);

        assertThat(user(PHONE, ANN).verified()).isFalse();
        assertThat(user(PHONE, BOB).verified()).isFalse();
    }

    @Test
    void endsWithItsLifetimeOrItsRemoval() {
        register(PHONE, ANN, ANN, CONTACT, 0);
        assertThat(user(PHONE, ANN).verified()).isFalse();

        register(PHONE, ANN, ANN, CONTACT, 60);
        register(PHONE, ANN, ANN, CONTACT + ";expires=0", 60);
        assertThat(user(PHONE, ANN).verified()).isFalse();

        register(PHONE, ANN, ANN, CONTACT, 60);
        register(OTHER_PORT, ANN, ANN, "*", 0);
        assertThat(user(PHONE, ANN).verified()).isFalse();
    }

    @Test
    void keepsAUsersLatestEightPhones() {
        register(PHONE, ANN, ANN, CONTACT, 60);
        for (int port = 1; port <= 8; port++) {
            assertThat(user(PHONE, ANN).verified()).isTrue();
            register(source("198.51.100.9", port, Transport.UDP), ANN, ANN, CONTACT, 60);
        }

        assertThat(user(PHONE, ANN).verified()).isFalse();
    }

    private void register(Target source, String from, String to, String contact, int seconds) {
        calls.registered(
                request("REGISTER", "sip:pbx.example", null, "f:" + from, "t:" + to, "m:" + contact, "i:" + source),
                source,
                Duration.ofSeconds(seconds));
    }

    private Target.User user(Target source, String from) {
        amend(Role.PROXY, invite("From: " + from), source);
        return locator.located.get(locator.located.size() - 1).user().orElseThrow();
    }
}
