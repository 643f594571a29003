package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Role;

class RegistrationTest extends CallFixture {
    private static final String CONTACT = "Contact: <sip:a@192.168.1.9>";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Contact: <sip:a@b> | X: | true",
                "m: <sip:a@b>;expires=60 | Expires: 0 | true",
                "Contact: <sip:a@b>;expires=0, <sip:a@c> | Expires: 60 | true",
                "Contact: <sip:a@b;expires=0> | X: | true",
                "Contact: <sip:a@b> | Expires: 0 | false",
                "Contact: \"A, B\" <sip:a@b>;Expires=00 | Expires: 60 | false",
                "m: sip:a@b;expires=0 | X: | false",
                "Contact: * | Expires: 0 | false",
                "X: | Expires: 60 | false"
            })
    void discoversOnlyForAContactThatStays(String contact, String expires, boolean discovers) {
        register(PHONE, contact, expires);

        assertThat(locator.discovered).hasSize(discovers ? 1 : 0);
        assertThat(locator.located).isEmpty();
    }

    @Test
    void fetchesTheLocationOrDoesNothingIfToldTo() {
        configure("on.register=nothing");
        register(PHONE, CONTACT);
        configure("on.register=locate");
        register(PHONE, CONTACT);

        assertThat(locator.discovered).isEmpty();
        assertThat(locator.located).containsExactly(PHONE);
    }

    @Test
    void looksUpTheCallerAndNeverTheHop() {
        configure("trusted.hops=10.0.0.1");
        Target sbc = source("10.0.0.1", 5060, Transport.TCP);

        register(sbc, CONTACT, "v: SIP/2.0/TCP sbc");
        register(sbc, CONTACT, "v: SIP/2.0/TCP sbc, SIP/2.0/UDP a;received=198.51.100.7;rport=5062");

        assertThat(locator.discovered).containsExactly(PHONE);
    }

    @Test
    void boundsAStormAndStillServesCalls() {
        CompletableFuture<Report> answer = new CompletableFuture<>();
        locator.answer = target -> answer;
        for (int port = 1; port <= 200; port++) {
            register(source("198.51.100.8", port, Transport.UDP), CONTACT);
            register(source("198.51.100.8", port, Transport.UDP), CONTACT);
        }
        assertThat(locator.discovered).hasSize(64).doesNotHaveDuplicates();

        locator.finds(BOTH);
        assertThat(amend(Role.PROXY, invite()).isEmpty()).isFalse();

        answer.completeExceptionally(new IllegalStateException());
        register(PHONE, CONTACT);
        assertThat(locator.discovered).endsWith(PHONE);
    }

    private void register(Target source, String... headers) {
        calls.registered(request("REGISTER", "sip:example.com", null, headers), source);
    }
}
