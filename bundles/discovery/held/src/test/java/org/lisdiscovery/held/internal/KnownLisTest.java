package org.lisdiscovery.held.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.held.HeldAnswer.Status;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.testkit.LisReply;

/** The identities of a known LIS, its configuration, and the advice that leads to it. */
class KnownLisTest extends HeldFixture {
    private static final Target ANN = CALLER.withUser(new Target.User("sip:ann&co@voice.example", true));

    @Test
    void thisHostIsNamedAsConfiguredAndCallersAreNot() {
        know("host.identity.uri", "sip:pbx@voice.example", "host.identity.mac", "02:00:5e:10:00:0a");

        assertThat(ask(Target.thisHost()).status()).isEqualTo(Status.LOCATED);
        ask(CALLER);

        assertThat(body(0)).contains("<uri>sip:pbx@voice.example</uri><mac>02-00-5E-10-00-0A</mac></device>");
        assertThat(body(0)).doesNotContain("<ip");
        assertThat(body(1)).doesNotContain("<uri>", "<mac>");
    }

    @ParameterizedTest
    @CsvSource({
        "<mac>02-00-5e-10-00-0a</mac>, LOCATED",
        "<ip v='4'>127.0.0.1</ip>, LOCATED",
        "<mac>02-00-5E-10-00-0B</mac>, NOT_THE_TARGET"
    })
    void anEchoOfAnotherDeviceIsNotThisHost(String echo, Status status) {
        know("host.identity.mac", "0200.5e10.000a");
        lis.reply(echoing(echo));

        assertThat(ask(Target.thisHost()).status()).isEqualTo(status);
    }

    @Test
    void onlyAnAssertedUserIsSentAndOnlyWithTheOption() {
        ask(ANN);
        know("caller.identity.asserted", "true");
        ask(CALLER.withUser(new Target.User("sip:ann@voice.example", false)));
        ask(ANN);

        assertThat(body(0) + body(1)).doesNotContain("ann");
        assertThat(body(2)).contains("192.0.2.75</ip>", "<uri>sip:ann&amp;co@voice.example</uri>");
    }

    @ParameterizedTest
    @CsvSource({
        "true, <uri>sip:ann&amp;co@voice.example</uri>, LOCATED",
        "false, <uri>sip:ann&amp;co@voice.example</uri>, NOT_THE_TARGET",
        "true, <ip v='4'>192.0.2.75</ip><uri>sip:bob@voice.example</uri>, NOT_THE_TARGET",
        "true, <ip v='4'>192.0.2.76</ip><uri>sip:ann&amp;co@voice.example</uri>, NOT_THE_TARGET"
    })
    void theEchoOfAUriCountsOnlyIfThatUriWasSent(String option, String echo, Status status) {
        know("caller.identity.asserted", option);
        lis.reply(echoing(echo));

        assertThat(ask(ANN).status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "HTTP://My_LIS.example.:PORT/held, true",
        "http://my_lis.example:PORT/Held, false",
        "http://my_lis.example:PORT/held?a, false",
        "https://my_lis.example:PORT/held, false"
    })
    void aLisIsRecognisedInAnySpellingOfItsOwnUri(String configured, boolean same) {
        String port = String.valueOf(lis.address().getPort());
        know("uri", configured.replace("PORT", port), "host.identity.uri", "tel:+15550100");

        URI found = URI.create("http://my_lis.example:" + port + "/held");
        held.request(new HeldQuery(found, Target.thisHost(), LOCAL, Optional.empty()), ample())
                .join();

        assertThat(body(0).contains("tel:+15550100")).isEqualTo(same);
    }

    @Test
    void adviceNamesTheFileTheKeyAndTheRequiredIdentifiers() {
        lis.reply(LisReply.location().withoutEcho());
        assertThat(advice(CALLER))
                .endsWith("set echo = waived in org.lisdiscovery.lis-NAME.cfg, with uri = " + lis.uri() + ".");

        lis.reply(LisReply.body(
                "application/held+xml",
                "<error xmlns='" + HELD + "' code='badIdentifier'><requiredIdentifiers xmlns='" + HELD
                        + ":id'>uri mac</requiredIdentifiers></error>"));
        KnownLisComponent known = know("host.identity.uri", "sip:pbx@voice.example");
        assertThat(advice(Target.thisHost()))
                .isEqualTo(
                        "It requires these identifiers: uri, mac. Set host.identity.mac in org.lisdiscovery.lis-a.cfg.");
        assertThat(advice(CALLER)).endsWith("Set caller.identity.asserted = true in org.lisdiscovery.lis-a.cfg.");
        known.modified(Map.of("uri", lis.uri().toString(), "caller.identity.asserted", "true"));
        assertThat(advice(CALLER)).contains("trusted.hops");
    }

    @ParameterizedTest
    @CsvSource({
        "uri, '', is missing",
        "uri, lis.example/held, is not a URI",
        "uri, https://ann:s3cret@lis.example/, cannot hold a user",
        "networks, 192.0.2.1/24, beyond its prefix",
        "echo, off, 'required, waived'",
        "host.identity.uri, pbx@voice.example, is not a URI",
        "host.identity.mac, 02:00:5e:10:00, is not a MAC address"
    })
    void aRefusalNamesTheKey(String key, String value, String cause) {
        Map<String, Object> properties = new HashMap<>(Map.of("uri", "https://lis.example/"));
        properties.put(key, value);

        KnownLisComponent known = new KnownLisComponent(properties);

        assertThat(known.current()).isEmpty();
        assertThat(known.configuration().refusal().orElseThrow())
                .startsWith(key + ": ")
                .contains(cause)
                .doesNotContain("s3cret");
    }

    private static LisReply echoing(String identifiers) {
        return response(PIDF + "<device xmlns='" + HELD + ":id'>" + identifiers + "</device>");
    }

    private String advice(Target target) {
        return ask(target).advice().orElseThrow();
    }

    private String body(int request) {
        return lis.requests().get(request).body();
    }
}
