package org.lisdiscovery.common.sip;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The host and port of a Via and of a SIP URI. */
class HostAndPortTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SIP/2.0/UDP 192.0.2.1:5070;branch=z      | UDP      | 192.0.2.1     | 5070
            sip / 2.0 / tls  pbx_1.example : 5071    | tls      | pbx_1.example | 5071
            SIP/2.0/TLS-SCTP [2001:DB8::1];rport     | TLS-SCTP | [2001:DB8::1] | -1
            SIP/2.0/UDP a.example:5060 (an old one)  | UDP      | a.example     | 5060
            SIP/2.0/UDP a.example:                   | UDP      | ''            | -1
            SIP/2.0/UDP a.example:50x                | UDP      | ''            | -1
            SIP/2.0/UDP a.example b.example          | UDP      | ''            | -1
            SIP/2.0/UDP [2001:db8::1:5060            | UDP      | ''            | -1
            SIP/2.0/UDP :5060                        | UDP      | ''            | -1
            SIP/3.0/UDP a.example                    | ''       | ''            | -1
            """)
    void aViaNamesAHostOnlyIfItIsWellFormed(String text, String transport, String host, int port) {
        assertThat(Via.of(text))
                .extracting(Via::transport, Via::host, Via::writtenPort)
                .containsExactly(transport, host, port);
    }

    @ParameterizedTest
    @CsvSource({"sip:a;b=c@pbx.example;lr, pbx.example, 5060", "SIPS:[::1]?x=y, [::1], 5061", "sip:h:65535, h, 65535"})
    void aUriGivesItsServer(String text, String host, int port) {
        assertThat(SipUri.parse(text).orElseThrow())
                .extracting(SipUri::host, SipUri::port)
                .containsExactly(host, port);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sip:",
                "sip:-h",
                "sip:.h",
                "sip:[]",
                "sip:[g]",
                "sip:h:",
                "sip:h:0",
                "sip:h:65536",
                "sip:h x",
                "sip:hé"
            })
    void aUriWithAMalformedServerGivesNothing(String text) {
        assertThat(SipUri.parse(text)).isEmpty();
    }
}
